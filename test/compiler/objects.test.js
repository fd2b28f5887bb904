import { expect, test } from 'vitest';
import { main, run } from './harness.js';

const SHAPES = `
INTERFACE INamed PROPERTY Name : STRING GET END_GET END_PROPERTY END_INTERFACE
INTERFACE IShape EXTENDS INamed METHOD Area : DINT END_METHOD END_INTERFACE
INTERFACE IRound METHOD Radius : DINT END_METHOD END_INTERFACE

FUNCTION_BLOCK ABSTRACT Shape IMPLEMENTS IShape
VAR_INPUT size : DINT := 2; END_VAR
VAR_OUTPUT trail : STRING; END_VAR
METHOD ABSTRACT Area : DINT END_METHOD
METHOD Twice : DINT Twice := Area() + THIS^.Area(); END_METHOD
PROPERTY Name : STRING GET Name := 'shape'; END_GET END_PROPERTY
trail := CONCAT(trail, 'base');
END_FUNCTION_BLOCK

FUNCTION_BLOCK Square EXTENDS Shape
METHOD Area : DINT Area := size * size; END_METHOD
PROPERTY Name : STRING GET Name := CONCAT('square ', SUPER^.Name); END_GET END_PROPERTY
trail := 'square ';
SUPER^();
END_FUNCTION_BLOCK

FUNCTION_BLOCK Cube EXTENDS Square
METHOD Area : DINT Area := 6 * SUPER^.Area(); END_METHOD
END_FUNCTION_BLOCK

FUNCTION_BLOCK Disc EXTENDS Shape IMPLEMENTS IRound
METHOD Area : DINT Area := 3 * size * size; END_METHOD
METHOD Radius : DINT Radius := size; END_METHOD
END_FUNCTION_BLOCK`;

const INSTANCES = 'square : Square; cube : Cube; disc : Disc := (size := 10);';

test('calls through an interface, a reference, a pointer and THIS are virtual', async () => {
  const declarations = `${INSTANCES} all : ARRAY[1..3] OF IShape := [square, cube, disc]; i : INT;
    areas : ARRAY[1..3] OF DINT; names : ARRAY[1..3] OF STRING; named : INamed;
    r : REFERENCE TO Shape; p : POINTER TO Shape; a, b : DINT;`;
  const body = `FOR i := 1 TO 3 DO areas[i] := all[i].Area(); named := all[i]; names[i] := named.Name; END_FOR
    r REF= cube; a := r.Twice(); p := ADR(square); b := p^.Area(); p^(size := 7);`;
  expect(await run(main(declarations, body, SHAPES))).toMatchObject({
    areas: [4, 24, 300],
    names: ['square shape', 'square shape', 'shape'],
    a: 48,
    b: 4,
    square: { trail: 'square base', size: 7 },
  });
});

test('an interface can be compared, and asked for another or for a pointer', async () => {
  const declarations = `${INSTANCES} shape : IShape; round : IRound; p : POINTER TO Disc;
    empty, no, cleared, yes, same : BOOL; radius, size : DINT;`;
  const body = `empty := shape = 0 AND NOT __QUERYINTERFACE(shape, round);
    round := disc; shape := cube; no := __QUERYINTERFACE(shape, round); cleared := round = 0;
    shape := disc; yes := __QUERYINTERFACE(shape, round); radius := round.Radius();
    same := shape = round; IF __QUERYPOINTER(shape, p) THEN size := p^.size; END_IF`;
  expect(await run(main(declarations, body, SHAPES))).toMatchObject({
    empty: true,
    no: false,
    cleared: true,
    yes: true,
    same: true,
    radius: 10,
    size: 10,
  });
});

test('an instance keeps its own class when another is assigned to it', async () => {
  const body = 'cube.size := 3; square := cube; shape := square; area := shape.Area();';
  const values = await run(main(`${INSTANCES} shape : IShape; area : DINT;`, body, SHAPES));
  expect(values.area).toBe(9);
});

test('properties, actions, outputs, VAR_INST and VAR_STAT', async () => {
  const before = `TYPE Point : STRUCT x, y : INT; END_STRUCT END_TYPE
    FUNCTION_BLOCK Box
    VAR_INPUT step : INT; END_VAR VAR level : INT; corner : Point; END_VAR
    PROPERTY Half : INT GET Half := level / 2; END_GET SET level := Half * 2; END_SET END_PROPERTY
    PROPERTY Copy : Point GET Copy := corner; END_GET SET corner := Copy; END_SET END_PROPERTY
    PROPERTY Lent : REFERENCE TO Point GET Lent REF= corner; END_GET END_PROPERTY
    METHOD Count : INT VAR_OUTPUT everywhere : INT; END_VAR
      VAR_INST mine : INT := 10; END_VAR VAR_STAT all : INT := 100; END_VAR
      mine := mine + 1; all := all + 1; Count := mine; everywhere := all;
    END_METHOD
    METHOD Raise : REFERENCE TO Box level := level + 1; Raise REF= THIS^; END_METHOD
    ACTION Lift: level := level + step; END_ACTION
    END_FUNCTION_BLOCK`;
  const body = `a.Half := a.Half + 1; a.Lift(step := 100); a.Raise().Raise();
    a.Lent.x := 5; b.Copy := a.Copy; x := b.Copy.x;
    a.Count(); b.Count(); count := a.Count(everywhere => total); a.Count(everywhere => b.Half);`;
  const values = await run(
    main('a : Box := (Half := 4); b : Box; x, count, total : INT;', body, before),
  );
  expect(values).toMatchObject({
    a: { level: 112 },
    b: { level: 208 },
    x: 5,
    count: 12,
    total: 103,
  });
});

const LOGGED = `VAR_GLOBAL log : STRING(200); END_VAR
  FUNCTION Note VAR_INPUT text : STRING; END_VAR log := CONCAT(log, text, ' '); END_FUNCTION
  FUNCTION_BLOCK Base VAR_INPUT id : INT := 1; END_VAR
  METHOD FB_init : BOOL VAR_INPUT bInitRetains, bInCopyCode : BOOL; number : INT; END_VAR
    Note(CONCAT('base', TO_STRING(id), TO_STRING(number))); id := number;
  END_METHOD
  METHOD FB_exit : BOOL VAR_INPUT bInCopyCode : BOOL; END_VAR Note('~base'); END_METHOD
  END_FUNCTION_BLOCK
  FUNCTION_BLOCK Derived EXTENDS Base VAR part : Base(7); END_VAR
  METHOD FB_init : BOOL VAR_INPUT bInitRetains, bInCopyCode : BOOL; number : INT; tag : STRING; END_VAR
    Note(tag);
  END_METHOD
  {attribute 'call_after_init'} METHOD Ready Note(CONCAT('ready', TO_STRING(id))); END_METHOD
  METHOD FB_exit : BOOL VAR_INPUT bInCopyCode : BOOL; END_VAR Note('~derived'); END_METHOD
  END_FUNCTION_BLOCK`;

test('members are ready before FB_init, which runs from the base on, before initial values', async () => {
  const declarations = `d : Derived(number := 2, tag := 'derived') := (id := 9);
    pair : ARRAY[1..2] OF Base[(3), (4)]; seen : STRING(200);`;
  const { seen } = await run(main(declarations, 'seen := log;', LOGGED));
  expect(seen).toBe('base17 base12 derived ready9 base13 base14 ');
});

test('__NEW constructs an instance, and __DELETE finalises it as what it is', async () => {
  const body = `p := __NEW(Derived(5, 'new')); id := p^.id; __DELETE(p); __DELETE(p); seen := log;`;
  const values = await run(
    main('p : POINTER TO Base; id : INT; seen : STRING(200);', body, LOGGED),
  );
  expect(values).toEqual({ p: 0, id: 5, seen: 'base17 base15 new ready5 ~derived ~base ' });
});

test('an FB_init with other inputs does not stand in for that of its base', async () => {
  const body = `log := ''; p := ADR(d); p^.FB_init(FALSE, FALSE, 4); seen := log;`;
  const declarations = `d : Derived(2, 'derived'); p : POINTER TO Base; seen : STRING(200);`;
  expect((await run(main(declarations, body, LOGGED))).seen).toBe('base24 ');
});

test('an instance can know its own path', async () => {
  const before = `{attribute 'reflection'} FUNCTION_BLOCK Leaf
    VAR {attribute 'instance-path'} {attribute 'noinit'} path : STRING; END_VAR END_FUNCTION_BLOCK
    FUNCTION_BLOCK Twig VAR leaves : ARRAY[1..2] OF Leaf; END_VAR END_FUNCTION_BLOCK`;
  const { twig } = await run(main('twig : Twig;', '', before));
  expect(twig.leaves.map(({ path }) => path)).toEqual([
    'main.twig.leaves[1]',
    'main.twig.leaves[2]',
  ]);
});

test('an R_EDGE input is true for one call', async () => {
  const before = `FUNCTION_BLOCK Edges VAR_INPUT up : BOOL R_EDGE; down : BOOL F_EDGE; END_VAR
    VAR_OUTPUT ups, downs : INT; END_VAR
    ups := ups + TO_INT(up); downs := downs + TO_INT(down); END_FUNCTION_BLOCK`;
  const body = 'n := n + 1; e(up := n MOD 4 >= 2, down := n < 3);';
  const { e } = await run(main('n : INT; e : Edges;', body, before), 11);
  expect(e).toMatchObject({ ups: 3, downs: 1 });
});
