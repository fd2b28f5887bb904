// Tc2_System: types and constants that libraries use in their declarations.

VAR_GLOBAL CONSTANT
  MAX_STRING_LENGTH : UDINT := 255;
  DEFAULT_ADS_TIMEOUT : TIME := T#5s;
  PI : LREAL := 3.14159265358979323846;
END_VAR

TYPE
  T_MaxString : STRING(255);
  T_AmsNetID : STRING(23);
  T_AmsNetIdArr : ARRAY[0..5] OF BYTE;
  T_AmsPort : UINT;
  T_IPv4Addr : STRING(15);
  HRESULT : DINT;
  OTCID : UDINT;

  AMSADDR :
  STRUCT
    netId : T_AmsNetIdArr;
    port : T_AmsPort;
  END_STRUCT;

  // TwinCAT writes a constant of this type into every library.
  ST_LibVersion :
  STRUCT
    iMajor, iMinor, iBuild, iRevision : UINT;
    nFlags : DWORD;
    sVersion : STRING(23);
  END_STRUCT;
END_TYPE

// The six numbers with dots between them.
FUNCTION F_CreateAmsNetId : T_AmsNetID
VAR_INPUT
  nIds : T_AmsNetIdArr;
END_VAR
VAR
  i : INT;
END_VAR

F_CreateAmsNetId := BYTE_TO_STRING(nIds[0]);
FOR i := 1 TO 5 DO
  F_CreateAmsNetId := CONCAT(F_CreateAmsNetId, '.', BYTE_TO_STRING(nIds[i]));
END_FOR
END_FUNCTION
