/* Prints "TWI" through the TWI's interrupt, but only while every status is the one in the ATmega328P datasheet. */
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <util/delay.h>
#include <util/twi.h>

static volatile uint8_t status;

ISR(TWI_vect)
{
    status = TW_STATUS;
    TWCR = _BV(TWEN);
}

static void require(uint8_t condition)
{
    while (!condition) {}
}

static void step(uint8_t byte, uint8_t control, uint8_t expected)
{
    TWDR = byte;
    status = TW_NO_INFO;
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWIE) | control;
    while (status == TW_NO_INFO)
        sleep_mode();
    require(status == expected && (TWCR & _BV(TWINT)));
}

static void stop(void)
{
    TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    loop_until_bit_is_clear(TWCR, TWSTO);
    require(TW_STATUS == TW_NO_INFO && !(TWCR & _BV(TWINT)));
}

static void begin(uint8_t address)
{
    step(0, _BV(TWSTA), TW_START);
    step(address << 1, 0, TW_MT_SLA_ACK);
}

#ifdef BACKPACK
static void strobe(uint8_t ports)
{
    begin(0x27);
    step(ports, 0, TW_MT_DATA_ACK);
    step(ports | 0x04, 0, TW_MT_DATA_ACK);
    step(ports, 0, TW_MT_DATA_ACK);
    step(0, _BV(TWSTA), TW_REP_START);
    step(0x27 << 1 | TW_READ, 0, TW_MR_SLA_ACK);
    step(0, _BV(TWEA), TW_MR_DATA_ACK);
    step(0, 0, TW_MR_DATA_NACK);
    require(TWDR == ports);
    stop();
    _delay_ms(5);
}

static void send(uint8_t is_data, uint8_t byte)
{
    strobe((byte & 0xF0) | is_data);
    strobe(byte << 4 | is_data);
}
#else
static void send(uint8_t is_data, uint8_t byte)
{
    begin(0x3C);
    step(is_data ? 0x40 : 0x00, 0, TW_MT_DATA_ACK);
    step(byte, 0, TW_MT_DATA_ACK);
    stop();
    _delay_ms(10);
}
#endif

int main(void)
{
    /* 16 + 2 * 18 * 4 cycles are 10 µs at 16 MHz. */
    require(TW_STATUS == TW_NO_INFO);
    TWBR = 18;
    TWSR = _BV(TWPS0);
    sei();

    step(0, _BV(TWSTA), TW_START);
    step(0x50 << 1, 0, TW_MT_SLA_NACK);
    step(0, _BV(TWSTA) | _BV(TWSTO), TW_START);
    step(0x50 << 1 | TW_READ, 0, TW_MR_SLA_NACK);
    stop();

#ifdef BACKPACK
    send(0, 0x33);
    send(0, 0x32);
    send(0, 0x28);
#else
    send(0, 0x38);
#endif
    for (const char *next = "\x0C\x01\x06TWI"; *next; next++)
        send(*next > 0x40, *next);
    return 0;
}
