import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SourceFile } from '../../dsl/source/source-file.js';
import { parseSources } from '../../dsl/st/syntax/parse.js';
import { groupSources } from '../../dsl/st/twincat/solution.js';
import { folderWith } from '../project/folders.js';
import { declarationsOf, parse, textOf } from './helpers.js';
import { body, declaration, object, plcproj, pou, task } from './twincat-files.js';

describe('objects', () => {
  test('a POU with a method, a property and an action', () => {
    const members = `<Folder Name="More" />
      <Method Name="Run">${declaration('METHOD Run : BOOL')}${body('Run := n < 1;')}</Method>
      <Property Name="Rate">${declaration('PROPERTY Rate : INT')}
        <Get Name="Get">${declaration('')}${body('Rate := n;')}</Get>
        <Set Name="Set">${declaration('PRIVATE VAR END_VAR')}${body('')}</Set></Property>
      <Action Name="Clear">${body('n := 0;')}</Action>`;
    const text = pou('Pump', '// 🔧\nFUNCTION_BLOCK Pump VAR n : INT; END_VAR', 'n := 2;', members);
    const [block] = declarationsOf(text, 'Pump.TcPOU');
    const [method, property, action] = block.members;
    const statements = [block, method, property.get, action].map((each) => textOf(each.body[0]));
    expect(statements).toEqual(['n := 2', 'Run := n < 1', 'Rate := n', 'n := 0']);
    expect(property.set.access).toBe('PRIVATE');
    expect(textOf(action.name)).toBe('Clear');
  });

  test('types, interfaces, global lists and tasks', () => {
    const read = (tag, text, path) =>
      declarationsOf(object(`<${tag} Name="N">${declaration(text)}</${tag}>`), path);
    expect(read('DUT', 'TYPE N : (A, B); END_TYPE', 'N.TcDUT')).toMatchObject([{ kind: 'type' }]);
    expect(read('Itf', 'INTERFACE N', 'N.TcIO')).toMatchObject([{ kind: 'interface' }]);
    const list = "{attribute 'qualified_only'} VAR_GLOBAL a : INT; END_VAR VAR_GLOBAL END_VAR";
    expect(read('GVL', list, 'N.tcgvl')).toMatchObject([
      { name: { text: 'N' }, attributes: [{ name: 'qualified_only' }], sections: [{}, {}] },
    ]);
    const settings = 'VAR_CONFIG MAIN.x AT %IW2 : INT; END_VAR VAR_GLOBAL END_VAR';
    expect(read('GVL', settings, 'N.TcGVL')).toMatchObject([
      { sections: [{}] },
      { settings: [{}] },
    ]);
    expect(declarationsOf(task(250, 'MAIN'), 'T.TcTTO')).toMatchObject([
      {
        tasks: [{ interval: { nanoseconds: 250_000n }, priority: { value: 20n } }],
        programs: [{ task: { text: 'PlcTask' }, type: { path: [{ text: 'MAIN' }] } }],
      },
    ]);
  });

  test('an error points at its line and column in the XML', () => {
    const { diagnostics } = parse(pou('P', 'PROGRAM P\nVAR END_VAR', 'a := 1;\nb = 2;'), 'P.TcPOU');
    expect(diagnostics).toMatchObject([{ file: 'P.TcPOU', line: 7, column: 3 }]);
  });

  test('text with entities, or split over several CDATA sections, keeps its places', () => {
    const code = "a := b &lt; c; <![CDATA[s := ']]]]><![CDATA[>';]]> d := 1;";
    const implementation = `<Implementation><ST>${code}</ST></Implementation>`;
    const text = object(`<POU Name="P">${declaration('PROGRAM P')}${implementation}</POU>`);
    const [less, string, last] = declarationsOf(text, 'P.TcPOU')[0].body;
    expect([less.value.operator, string.value.value, textOf(last)]).toEqual(['<', ']]>', 'd := 1']);
  });

  test('a graphical body gets one diagnostic, and its declarations stay', () => {
    const heading = declaration('PROGRAM Lift VAR n : INT; END_VAR');
    const text = object(
      `<POU Name="Lift">${heading}\n<Implementation><CFC /></Implementation></POU>`,
    );
    const { unit, diagnostics } = parse(text, 'Lift.TcPOU');
    expect(diagnostics).toMatchObject([{ code: 'graphical-body', line: 4 }]);
    expect(diagnostics[0].message).toMatch(/Lift.*CFC/);
    expect(unit.declarations).toMatchObject([{ sections: [{}], body: [{ kind: 'broken' }] }]);
  });

  test.each([
    ['a merge conflict', object('<<<<<<< HEAD'), 3],
    ['an empty file', '', 1],
    ['other XML', '<html />', 1],
  ])('%s gets one diagnostic, and the name of the file stays known', (_what, text, line) => {
    const { unit, diagnostics } = parse(text, 'POUs/Pump.TcPOU');
    expect(diagnostics).toMatchObject([{ code: 'twincat-file', line }]);
    expect(unit.declarations).toMatchObject([{ kind: 'broken', names: [{ text: 'Pump' }] }]);
  });
});

describe('projects', () => {
  test('a project names its libraries, and its defines reach its files', () => {
    const settings = "<CompilerDefines>Wet, Oil := 'thin'</CompilerDefines>";
    const statements = "{IF defined (Wet) AND hasvalue (Oil, 'thin')} a(); {ELSE} b(); {END_IF}";
    const { units } = parseSources([
      new SourceFile('P.TcPOU', pou('P', 'PROGRAM P', statements)),
      new SourceFile('A.plcproj', plcproj('A', [], ['Tc2_System', 'Tc2_MC2'], settings)),
    ]);
    expect(units[0].declarations[0].body.map(textOf)).toEqual(['a()']);
    expect(units[1].declarations).toMatchObject([
      { kind: 'project', name: { text: 'A' } },
      { kind: 'library', provided: true },
      { kind: 'library', provided: false, name: { text: 'Tc2_MC2' } },
    ]);
  });

  test("values for a library's parameters get a warning", () => {
    const parameters = '<Parameters><Parameter><Key>SIZE</Key></Parameter></Parameters>';
    const text = plcproj('A', [], ['Pumps', 'TcUnit']).replaceAll('<Namespace>', `${parameters}$&`);
    expect(parse(text, 'A.plcproj').diagnostics).toMatchObject([{ severity: 'warning', line: 2 }]);
  });

  const FILES = {
    '.git/HEAD': '',
    'app/App.plcproj': plcproj('App', ['pous\\main.TcPOU', 'Panel.TcVIS'], ['Pumps', 'TcUnit']),
    'app/POUs/MAIN.TcPOU': '',
    'app/POUs/Old.TcPOU': '',
    'app/extra.st': '',
    'libs/pumps/Lib.plcproj': plcproj('Lib', ['Pump.TcPOU'], ['Base'], '<Title>Pumps</Title>'),
    'libs/pumps/Pump.TcPOU': '',
    'libs/base/Base.plcproj': plcproj('Base', []),
    'libs/unit/TcUnit.plcproj': plcproj('TcUnit', []),
  };

  function group(files, pick) {
    const folder = folderWith(files);
    const paths = Object.keys(files).filter((name) => pick.test(name));
    const { programs, loose, diagnostics } = groupSources(paths.map((name) => join(folder, name)));
    const short = (list) => list.map((path) => relative(folder, path));
    const lists = programs.map(({ sources, libraries }) => [sources, ...libraries].map(short));
    return { programs: lists, loose: short(loose), diagnostics };
  }

  test('a folder that is excluded from the build takes its files along', () => {
    const folder = '<Folder Include="Old"><ExcludeFromBuild>True</ExcludeFromBuild></Folder>';
    const listed = plcproj('A', ['old\\Deep\\X.TcPOU', 'Older\\Y.TcPOU']);
    const files = {
      'A.plcproj': listed.replace('<ItemGroup>', `<ItemGroup>${folder}`),
      'Old/Deep/X.TcPOU': '',
      'Older/Y.TcPOU': '',
    };
    expect(group(files, /./).programs).toEqual([[['A.plcproj', 'Older/Y.TcPOU']]]);
  });

  test.each([
    ['the program alone', /^app/],
    ['the whole repository', /^[^.]/],
  ])('given %s, its listed files and its libraries are found', (_what, pick) => {
    expect(group(FILES, pick)).toEqual({
      programs: [
        [
          ['app/App.plcproj', 'app/POUs/MAIN.TcPOU'],
          ['libs/pumps/Lib.plcproj', 'libs/pumps/Pump.TcPOU'],
          ['libs/base/Base.plcproj'],
        ],
      ],
      loose: ['app/extra.st'],
      diagnostics: [],
    });
  });

  test('a listed file that is missing is reported at its line', () => {
    const { diagnostics } = group({ 'A.plcproj': plcproj('A', ['Gone.TcPOU']) }, /./);
    expect(diagnostics).toMatchObject([{ line: 2, message: "There is no file 'Gone.TcPOU'." }]);
  });
});
