// 0 for Sunday to 6 for Saturday.
FUNCTION DAY_OF_WEEK : INT
VAR_INPUT
  IN : DATE;
END_VAR

// 1 January 1970 was a Thursday.
DAY_OF_WEEK := UDINT_TO_INT((DATE_TO_UDINT(IN) / 86_400 + 4) MOD 7);
END_FUNCTION
