// Tc2_System: the message log. A message goes to standard error, after its kind if it has one.

VAR_GLOBAL CONSTANT
  ADSLOG_MSGTYPE_HINT : DWORD := 16#01;
  ADSLOG_MSGTYPE_WARN : DWORD := 16#02;
  ADSLOG_MSGTYPE_ERROR : DWORD := 16#04;
  ADSLOG_MSGTYPE_LOG : DWORD := 16#10;
  ADSLOG_MSGTYPE_MSGBOX : DWORD := 16#20;
  ADSLOG_MSGTYPE_RESOURCE : DWORD := 16#40;
  ADSLOG_MSGTYPE_STRING : DWORD := 16#80;
END_VAR

// Logs a format of FB_FormatString with one argument. One that is not valid is logged as it stands.
FUNCTION __LogFormatted : DINT
VAR_INPUT
  mask : DWORD;
  format : T_MaxString;
  argument : T_Arg;
END_VAR
VAR
  formatter : FB_FormatString;
  kind : STRING(9);
END_VAR

IF (mask AND ADSLOG_MSGTYPE_ERROR) <> 0 THEN
  kind := 'error: ';
ELSIF (mask AND ADSLOG_MSGTYPE_WARN) <> 0 THEN
  kind := 'warning: ';
END_IF
formatter(sFormat := format, arg1 := argument);
IF formatter.bError AND formatter.nErrId <> __Format.TOO_LONG THEN
  __LOG(CONCAT(kind, format));
ELSE
  __LOG(CONCAT(kind, formatter.sOut));
END_IF
END_FUNCTION

FUNCTION ADSLOGSTR : DINT
VAR_INPUT
  msgCtrlMask : DWORD;
  msgFmtStr : T_MaxString;
  strArg : T_MaxString;
END_VAR

ADSLOGSTR := __LogFormatted(msgCtrlMask, msgFmtStr, F_STRING(strArg));
END_FUNCTION

FUNCTION ADSLOGDINT : DINT
VAR_INPUT
  msgCtrlMask : DWORD;
  msgFmtStr : T_MaxString;
  dintArg : DINT;
END_VAR

ADSLOGDINT := __LogFormatted(msgCtrlMask, msgFmtStr, F_DINT(dintArg));
END_FUNCTION

FUNCTION ADSLOGLREAL : DINT
VAR_INPUT
  msgCtrlMask : DWORD;
  msgFmtStr : T_MaxString;
  lrealArg : LREAL;
END_VAR

ADSLOGLREAL := __LogFormatted(msgCtrlMask, msgFmtStr, F_LREAL(lrealArg));
END_FUNCTION
