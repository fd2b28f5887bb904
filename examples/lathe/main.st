// A simulated lathe with a parts catcher, which the job swings in with M21 and out with M22.
PROGRAM main
VAR
    lathe     : LatheMachine;
    swing     : TON;
    catcherIn : BOOL;
END_VAR
    CASE lathe.Control.OtherFunction OF
        21: catcherIn := TRUE;
        22: catcherIn := FALSE;
    END_CASE
    swing(IN := lathe.Control.OtherFunction <> 0, PT := T#400ms);
    lathe(OtherDone := swing.Q);
END_PROGRAM
