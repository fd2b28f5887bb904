(* What a macro calls to queue blocks, and to ask the machine. docs/macros.md explains them.
   Lengths are mm in the macro's coordinates, angles are degrees, and feeds are mm/s. *)

TYPE MacroPoint :
STRUCT
    X : LREAL;
    Y : LREAL;
    Z : LREAL;
    C : LREAL;
END_STRUCT
END_TYPE

// How far back an escape or a jump may go.
{attribute 'qualified_only'}
TYPE MacroBackTo :
(
    WayIn,    // also through the erosion of earlier macros that led here
    Start,    // to where this erosion began
    Beyond    // as WayIn, or with no earlier erosion on along the line of the first move
);
END_TYPE

(* Moves. Turn is how far C goes meanwhile. *)

FUNCTION MacroRapid
VAR_INPUT
    X    : LREAL;
    Y    : LREAL;
    Z    : LREAL;
    Turn : LREAL := 0.0;
END_VAR
    __HOST('macro.rapid', X, Y, Z, Turn);
END_FUNCTION

FUNCTION MacroLine
VAR_INPUT
    X    : LREAL;
    Y    : LREAL;
    Z    : LREAL;
    Feed : LREAL := 1.0;
    Turn : LREAL := 0.0;
END_VAR
    __HOST('macro.line', X, Y, Z, Turn, Feed);
END_FUNCTION

// An arc in the XY plane, anticlockwise if Degrees is positive. Z goes on by Rise.
FUNCTION MacroArc
VAR_INPUT
    CentreX : LREAL;
    CentreY : LREAL;
    Degrees : LREAL;
    Feed    : LREAL := 1.0;
    Rise    : LREAL := 0.0;
    Turn    : LREAL := 0.0;
END_VAR
    __HOST('macro.arc', CentreX, CentreY, Degrees, Rise, Turn, Feed);
END_FUNCTION

// Where the queued moves end. During an orbit, X and Y are its centre.
FUNCTION MacroPosition : MacroPoint
    MacroPosition.X := __HOST('macro.position', 0);
    MacroPosition.Y := __HOST('macro.position', 1);
    MacroPosition.Z := __HOST('macro.position', 2);
    MacroPosition.C := __HOST('macro.position', 5);
END_FUNCTION

// Moves the origin, then turns about Z, about the new Y and about the newest X.
FUNCTION MacroFrame
VAR_INPUT
    X      : LREAL := 0.0;
    Y      : LREAL := 0.0;
    Z      : LREAL := 0.0;
    AboutX : LREAL := 0.0;
    AboutY : LREAL := 0.0;
    AboutZ : LREAL := 0.0;
END_VAR
    __HOST('macro.frame', X, Y, Z, AboutX, AboutY, AboutZ);
END_FUNCTION

// Goes back to the job's coordinates, in which a macro starts.
FUNCTION MacroJobFrame
    __HOST('macro.jobFrame');
END_FUNCTION

// While On, each move keeps its Feed and the generator is off.
FUNCTION MacroTravel
VAR_INPUT
    On : BOOL;
END_VAR
    __HOST('macro.travel', On);
END_FUNCTION

(* Erosion *)

// Couples the escape channel. The moves that follow are also its way back.
// Angle, from the vertical, is how the electrode leaves an orbit: 90 is level, 0 straight up.
FUNCTION MacroBeginErosion
VAR_INPUT
    Angle  : LREAL := 90.0;
    BackTo : MacroBackTo := MacroBackTo.WayIn;
END_VAR
    __HOST('macro.beginErosion', Angle, BackTo);
END_FUNCTION

// Leaves the orbit for its centre, if there is one, and uncouples the channels.
FUNCTION MacroEndErosion
    __HOST('macro.endErosion');
END_FUNCTION

// Travels back along the path of the last erosion, to where that began.
FUNCTION MacroRetrace
VAR_INPUT
    Feed : LREAL := 10.0;
END_VAR
    __HOST('macro.retrace', Feed);
END_FUNCTION

(* Orbits. The contour is the one at the greatest radius, and counts from the centre. *)

// Couples the orbit channel, about the place where the electrode is.
FUNCTION MacroBeginOrbit
VAR_INPUT
    Radius : LREAL;
END_VAR
    __HOST('macro.beginOrbit', Radius);
END_FUNCTION

// Begins a new contour, at radius 0. The first begins at X = the radius unless this is called.
FUNCTION MacroContour
VAR_INPUT
    X : LREAL;
    Y : LREAL;
END_VAR
    __HOST('macro.contour', X, Y);
END_FUNCTION

FUNCTION MacroContourLine
VAR_INPUT
    X : LREAL;
    Y : LREAL;
END_VAR
    __HOST('macro.contourLine', X, Y);
END_FUNCTION

FUNCTION MacroContourArc
VAR_INPUT
    Degrees : LREAL;
    CentreX : LREAL := 0.0;
    CentreY : LREAL := 0.0;
END_VAR
    __HOST('macro.contourArc', CentreX, CentreY, Degrees);
END_FUNCTION

// Erodes straight to a radius and a height.
FUNCTION MacroExpand
VAR_INPUT
    Radius : LREAL;
    Z      : LREAL;
    Feed   : LREAL := 1.0;
END_VAR
    __HOST('macro.expand', Radius, Z, Feed);
END_FUNCTION

// The same as a rapid, through space that is clear.
FUNCTION MacroWithdraw
VAR_INPUT
    Radius : LREAL;
    Z      : LREAL;
END_VAR
    __HOST('macro.withdraw', Radius, Z);
END_FUNCTION

// From below Z, escapes and jumps lead straight to this point, and only then level to the centre.
// Z cannot lie above the place where the orbit began.
FUNCTION MacroEscapeVia
VAR_INPUT
    Radius : LREAL;
    Z      : LREAL;
END_VAR
    __HOST('macro.escapeVia', Radius, Z);
END_FUNCTION

// One pass along the contour, while the radius and the height stay.
FUNCTION MacroLap
VAR_INPUT
    Feed : LREAL := 3.0;
END_VAR
    __HOST('macro.lap', Feed);
END_FUNCTION

// Has the orbit turn on its own, while the macro goes on.
FUNCTION MacroRunOrbit
VAR_INPUT
    Feed : LREAL := 2.0;
END_VAR
    __HOST('macro.runOrbit', Feed);
END_FUNCTION

// Waits until it has ended the lap that it is on.
FUNCTION MacroStopOrbit
    __HOST('macro.stopOrbit');
END_FUNCTION

(* Probing *)

// Moves with the generator off, and stops at the first touch. FALSE if there was none.
FUNCTION MacroProbe : BOOL
VAR_INPUT
    X    : LREAL;
    Y    : LREAL;
    Z    : LREAL;
    Feed : LREAL := 1.0;
    Turn : LREAL := 0.0;
END_VAR
    MacroProbe := __HOST('macro.probe', X, Y, Z, Turn, Feed) <> 0.0;
END_FUNCTION

// Where the last probing move touched. The electrode comes to rest a little further on.
FUNCTION MacroTouch : MacroPoint
    MacroTouch.X := __HOST('macro.touch', 0);
    MacroTouch.Y := __HOST('macro.touch', 1);
    MacroTouch.Z := __HOST('macro.touch', 2);
    MacroTouch.C := __HOST('macro.touch', 5);
END_FUNCTION

// There is nothing to touch: this is a dry run, or the check before a job starts.
FUNCTION MacroIsDry : BOOL
    MacroIsDry := __HOST('macro.dry') <> 0.0;
END_FUNCTION

(* The PLC *)

FUNCTION MacroDwell
VAR_INPUT
    Seconds : LREAL;
END_VAR
    __HOST('macro.dwell', Seconds);
END_FUNCTION

// Letter is 'M', 'S' or 'T'. M0 and M1 are stops.
FUNCTION MacroFunction
VAR_INPUT
    Letter : STRING(1);
    Number : DINT;
END_VAR
    __HOST('macro.function', Letter, Number);
END_FUNCTION

// An S function that is refused if the technology table has no such row.
FUNCTION MacroTechnology
VAR_INPUT
    Row : DINT;
END_VAR
    __HOST('macro.technology', Row);
END_FUNCTION

// A variable of the PLC, once all that is queued has run. With no PLC it is Otherwise.
FUNCTION MacroRead : LREAL
VAR_INPUT
    Name      : STRING(255);
    Otherwise : LREAL := 0.0;
END_VAR
    MacroRead := __HOST('macro.read', Name, Otherwise);
END_FUNCTION

// Writes one, once all that is queued has run.
FUNCTION MacroWrite
VAR_INPUT
    Name  : STRING(255);
    Value : LREAL;
END_VAR
    __HOST('macro.write', Name, Value);
END_FUNCTION

(* The job *)

// Ends the job with an error at the line that called the macro. It does not return.
FUNCTION MacroRefuse
VAR_INPUT
    Message : STRING(255);
    Hint    : STRING(255) := '';
END_VAR
    __HOST('macro.refuse', Message, Hint);
END_FUNCTION

FUNCTION MacroWarn
VAR_INPUT
    Message : STRING(255);
END_VAR
    __HOST('macro.warn', Message);
END_FUNCTION

// Has a subprogram of an E-code job run when this call has ended.
FUNCTION MacroSubprogram
VAR_INPUT
    Number : DINT;
END_VAR
    __HOST('macro.subprogram', Number);
END_FUNCTION

// Has the macro called again after that, with its variables as it leaves them.
FUNCTION MacroRepeat
    __HOST('macro.repeat');
END_FUNCTION
