import { byId } from '../dom.js';

/**
 * Each view starts with this, so it also puts the engine's version in the masthead.
 * @param {import('./engine.js').Engine} engine
 */
export async function loadCatalogue(engine) {
  const catalogue = await engine.call('catalogue', {});
  byId('version').textContent = `Version ${catalogue.version}.`;
  return catalogue;
}
