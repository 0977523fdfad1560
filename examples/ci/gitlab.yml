lcd:
  image: debian:12
  script:
    - apt-get update && apt-get install -y --no-install-recommends ca-certificates curl arduino-builder arduino-core-avr
    - curl -fsSL "$LCDEMU_URL" | tar -xz -C ~ --strip-components=1 # Your own copy of lcdemu-VERSION-linux-x64.tar.gz
    - ~/lcdemu run . --fail-on warning --junit lcd.xml
  artifacts:
    when: always
    reports:
      junit: lcd.xml
