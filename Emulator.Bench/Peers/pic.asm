; For a PIC16F877A at 20 MHz. It computes a CRC without pause, in no loop that can be skipped,
; and writes a character about every millisecond. With -DFOUR_BIT it uses only the upper four data lines.
        list    p=16f877a, r=dec
        include "p16f877a.inc"
        __config _HS_OSC & _WDT_OFF & _LVP_OFF
        cblock  0x70
        crcl, crch, bits, blocks, column, pair
        endc

send    macro   value
        movlw   value
        call    write
        endm

        banksel TRISB
        clrf    TRISB
        clrf    TRISD
        banksel PORTB
        clrf    PORTB
        movlw   60
        call    crcs
        movlw   0x38
        call    strobe
        movlw   6
        call    crcs
        ifdef   FOUR_BIT
        send    0x33
        movlw   0x20
        call    strobe
        send    0x28
        else
        send    0x38
        send    0x38
        send    0x38
        endif
        send    0x0C
        send    0x01
        movlw   3
        call    crcs
        send    0x06
row     bcf     PORTB, 0
        send    0x80
        bsf     PORTB, 0
        movlw   16
        movwf   column
cell    movf    crcl, w
        andlw   0x0F
        addlw   'A'
        call    write
        decfsz  column, f
        goto    cell
        goto    row

write
        ifdef   FOUR_BIT
        movwf   pair
        call    strobe
        swapf   pair, w
        endif
strobe
        ifdef   FOUR_BIT
        andlw   0xF0
        endif
        movwf   PORTD
        bsf     PORTB, 1
        goto    $+1
        goto    $+1
        bcf     PORTB, 1
        movlw   1
crcs    movwf   blocks
block   movlw   0x20
        movwf   FSR
byte    movf    INDF, w
        xorwf   crch, f
        movlw   8
        movwf   bits
bit     bcf     STATUS, C
        rlf     crcl, f
        rlf     crch, f
        btfss   STATUS, C
        goto    next
        movlw   0x10
        xorwf   crch, f
        movlw   0x21
        xorwf   crcl, f
next    decfsz  bits, f
        goto    bit
        incf    crcl, w
        addwf   INDF, f
        incf    FSR, f
        movlw   0x58
        subwf   FSR, w
        btfss   STATUS, Z
        goto    byte
        decfsz  blocks, f
        goto    block
        return
        end
