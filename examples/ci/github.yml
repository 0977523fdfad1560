on: [push, pull_request]
jobs:
  lcd:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates curl arduino-builder arduino-core-avr
      - run: curl -fsSL "${{ vars.LCDEMU_URL }}" | tar -xz -C ~ --strip-components=1 # Your own copy of lcdemu-VERSION-linux-x64.tar.gz
      - run: ~/lcdemu run . --fail-on warning --format github
