(* Retained data that shows whether it is whole: every cell holds the number of the same scan. *)
PROGRAM main
VAR RETAIN
    count : DINT;
    cells : ARRAY[1..2000] OF DINT;
END_VAR
VAR
    i : INT;
END_VAR
    count := count + 1;
    FOR i := 1 TO 2000 DO
        cells[i] := count;
    END_FOR
    IF count MOD 10 = 0 THEN
        ADSLOGDINT(ADSLOG_MSGTYPE_HINT, 'scan %d', count);
    END_IF
END_PROGRAM
