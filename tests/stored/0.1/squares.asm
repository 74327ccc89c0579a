        .data
_n:     .WORD 0                 /* lives in R1 */
_i:     .WORD 0                 /* lives in R2 */
_v:     .SPACE 4
_wide:  .WORD 0                 /* lives in R3 */
        .text
        ADDI R3 R0 #-2          /* line 1 */
        SHLI R3 R3 #16
        ADDI R3 R3 #31072
        READ R1 0               /* line 2 */
L0:     SUBI R0 R2 #4           /* line 3 */
        SLT R4 0
        BEQ L1
        ADD R4 R1 R2
        ADD R5 R1 R2
        MUL R4 R4 R5
        MOVA R5 _v
        ADD R5 R5 R2
        ADD (R5) R0 R4
        ADDI R2 R2 #1
        BT L0
L1:     SUBI R2 R2 #1           /* line 4 */
        MOVA R4 _v
        ADD R4 R4 R2
        ADD R4 R0 (R4)
        DIVI R5 R4 #2
        MULI R5 R5 #2
        SUB R4 R4 R5
        BEQ L5
        MOVA R4 _v
        ADD R4 R4 R2
        ADD R4 R0 (R4)
        WRITE R4 0
        BT L6
L5:     WRITE R3 0
L6:     SUBI R0 R2 #0
        SGT R4 0
        BNE L1
        HALT
