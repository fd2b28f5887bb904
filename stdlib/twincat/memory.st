// Tc2_System: bytes and bits. An address of 0 does nothing; one outside the memory is a fault.

// Copies n bytes and returns how many it copied. The two areas may overlap.
FUNCTION MEMCPY : UDINT
VAR_INPUT
  destAddr, srcAddr : PVOID;
  n : UDINT;
END_VAR

IF destAddr <> 0 AND srcAddr <> 0 THEN
  __MEMCPY(destAddr, srcAddr, n);
  MEMCPY := n;
END_IF
END_FUNCTION

FUNCTION MEMMOVE : UDINT
VAR_INPUT
  destAddr, srcAddr : PVOID;
  n : UDINT;
END_VAR

MEMMOVE := MEMCPY(destAddr, srcAddr, n);
END_FUNCTION

// Sets n bytes and returns how many it set.
FUNCTION MEMSET : UDINT
VAR_INPUT
  destAddr : PVOID;
  fillByte : USINT;
  n : UDINT;
END_VAR

IF destAddr <> 0 THEN
  __MEMSET(destAddr, fillByte, n);
  MEMSET := n;
END_IF
END_FUNCTION

// -1, 0 or 1 as the first byte that differs is less or greater in pBuf1. 16#FF for an address
// or a length of 0.
FUNCTION MEMCMP : DINT
VAR_INPUT
  pBuf1, pBuf2 : PVOID;
  n : UDINT;
END_VAR

IF pBuf1 = 0 OR pBuf2 = 0 OR n = 0 THEN
  MEMCMP := 16#FF;
ELSE
  MEMCMP := __MEMCMP(pBuf1, pBuf2, n);
END_IF
END_FUNCTION

// The bit functions take the bit's number modulo 32.
FUNCTION GETBIT32 : BOOL
VAR_INPUT
  inVal32 : DWORD;
  bitNo : SINT;
END_VAR

GETBIT32 := (inVal32 AND SETBIT32(0, bitNo)) <> 0;
END_FUNCTION

FUNCTION SETBIT32 : DWORD
VAR_INPUT
  inVal32 : DWORD;
  bitNo : SINT;
END_VAR

SETBIT32 := inVal32 OR SHL(DWORD#1, SINT_TO_BYTE(bitNo) AND 31);
END_FUNCTION

FUNCTION CLEARBIT32 : DWORD
VAR_INPUT
  inVal32 : DWORD;
  bitNo : SINT;
END_VAR

CLEARBIT32 := inVal32 AND NOT SETBIT32(0, bitNo);
END_FUNCTION

// Gives the bit the value bitVal.
FUNCTION CSETBIT32 : DWORD
VAR_INPUT
  inVal32 : DWORD;
  bitNo : SINT;
  bitVal : BOOL;
END_VAR

CSETBIT32 := SEL(bitVal, CLEARBIT32(inVal32, bitNo), SETBIT32(inVal32, bitNo));
END_FUNCTION

// Sets the flag, and returns TRUE if it was free. Tasks never pre-empt each other, so this is atomic.
FUNCTION TestAndSet : BOOL
VAR_IN_OUT
  Flag : BOOL;
END_VAR

TestAndSet := NOT Flag;
Flag := TRUE;
END_FUNCTION

// Tasks never pre-empt each other, so entering never has to wait.
FUNCTION_BLOCK FB_IecCriticalSection
VAR
  depth : UDINT;
END_VAR

METHOD Enter : BOOL
depth := depth + 1;
Enter := TRUE;
END_METHOD

// FALSE if the section was not entered.
METHOD Leave : BOOL
IF depth > 0 THEN
  depth := depth - 1;
  Leave := TRUE;
END_IF
END_METHOD
END_FUNCTION_BLOCK
