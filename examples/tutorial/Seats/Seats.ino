// Counts the free seats down at each press of a button. It has two faults, which docs/tutorial.md finds and mends.
const int RS = 12, E = 11, DB4 = 2, BUTTON = 7;
int seats = 10;

void strobe(int nibble) {
  for (int bit = 0; bit < 4; bit++)
    digitalWrite(DB4 + bit, nibble >> bit & 1);
  digitalWrite(E, HIGH);
  digitalWrite(E, LOW);
}

void send(bool isData, byte value) {
  digitalWrite(RS, isData);
  strobe(value >> 4);
  strobe(value & 0x0F);
  delayMicroseconds(60);
}

void print(String text) {
  for (char character : text)
    send(true, character);
}

void showSeats() {
  send(false, 0xC0);  // the second row
  print(String(seats));
}

void setup() {
  pinMode(BUTTON, INPUT_PULLUP);
  for (int pin = DB4; pin < DB4 + 4; pin++)
    pinMode(pin, OUTPUT);
  pinMode(RS, OUTPUT);
  pinMode(E, OUTPUT);
  for (int step = 0; step < 4; step++) {
    strobe(step < 3 ? 0x3 : 0x2);  // wake up, then use four data lines
    delay(5);
  }
  send(false, 0x28);  // two rows
  send(false, 0x0C);  // display on
  send(false, 0x06);  // left to right
  send(false, 0x01);  // Clear Display
  delay(1);
  print("Free seats");
  showSeats();
}

void loop() {
  if (digitalRead(BUTTON) == LOW && seats > 0) {
    seats--;
    showSeats();
    delay(300);
  }
}
