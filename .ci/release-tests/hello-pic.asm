; For a PIC16F877A at 4 MHz: data on port D, RS on RB0 and E on RB1.
        include <p16f877a.inc>
        errorlevel -302
        __config _XT_OSC & _WDT_OFF & _LVP_OFF
inner   equ     0x20
outer   equ     0x21

send    macro   value
        movlw   value
        call    strobe
        endm

        org     0
        clrf    PORTB
        banksel TRISB
        clrf    TRISB
        clrf    TRISD
        banksel PORTB
        movlw   d'80'
        call    wait
        send    0x38
        send    0x38
        send    0x38
        send    0x38
        send    0x0C
        send    0x01
        send    0x06
        bsf     PORTB, 0
        send    'P'
        send    'I'
        send    'C'
        goto    $

strobe  movwf   PORTD
        bsf     PORTB, 1
        bcf     PORTB, 1
        movlw   8
wait    movwf   outer           ; W times 0.77 ms
        clrf    inner
turn    decfsz  inner, f
        goto    turn
        decfsz  outer, f
        goto    turn
        return
        end
