(* Shares a generator's feed between the down and the escape channel. A retreat goes to the escape
   alone. On the way back, the down channel moves on as soon as the escape is within the sliding
   distance, so the electrode meets the work at a slant instead of head on. *)
PROGRAM main
VAR
    feed    : EdmFeed := (SlidingDistance := 0.1);
    eroding : TON;
    shorted : TON;
END_VAR
    // In place of a generator: on the wall, it retreats for 0.2 s after each 0.8 s of erosion.
    eroding(IN := NOT shorted.Q AND EdmJobPosition(EdmAxis.Y) >= 0.5, PT := T#800ms);
    shorted(IN := eroding.Q, PT := T#200ms);
    feed(Feed := SEL(eroding.Q, 1.0, -1.5));
END_PROGRAM
