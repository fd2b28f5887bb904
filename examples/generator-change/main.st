(* Breaks off roughing at a depth. A machine would do so when the surface is good enough.
   The electrode jumps to the centre and stays there, the rest of the roughing is deleted, and the
   job goes on from that point with the generator set for finishing. *)
PROGRAM main
VAR
    changeAt : LREAL := -2.5;
    // The lift is 0.3 mm to the centre, and then 0.5 mm up.
    change   : EdmGeneratorChange := (Lift := 0.8, Row := 2);
    process  : EdmProcess;
END_VAR
    change(Execute := edmTechnology.Active.Number = 1 AND EdmJobPosition(EdmAxis.Z) <= changeAt);
    process(Hold := change.Busy);
END_PROGRAM
