(* The state of a Modbus or ADS device. Declare an instance, and name it in the device's `state` key
   in sinker.toml. The driver fills it, so it needs no call. *)
FUNCTION_BLOCK DeviceState
VAR_OUTPUT
    Connected : BOOL;           // the last exchange was answered in time
    Errors    : UDINT;          // how many exchanges have failed
    LastError : STRING(120);    // stays once the link is back
END_VAR
VAR
    hasData : BOOL;
    askedAt : LTIME;    // when the inputs now in the image were asked for
END_VAR

// How old the inputs are, at most. It counts on the PLC's clock, so it grows even if the driver stalls.
PROPERTY Age : TIME
GET
    IF hasData THEN
        Age := LTIME_TO_TIME(MIN(LTIME() - askedAt, LTIME#49d));
    ELSIF Connected THEN
        Age := T#0s;    // the simulated machine stands in for the device
    ELSE
        Age := T#49d;
    END_IF
END_GET
END_PROPERTY
END_FUNCTION_BLOCK

VAR_GLOBAL
    gapFromDevice : BOOL;    // a device fills `gap`, so there is real metal under the electrode
END_VAR
