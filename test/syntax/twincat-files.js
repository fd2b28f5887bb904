// Small files in the form that TwinCAT saves.

export const object = (inner) =>
  `<?xml version="1.0" encoding="utf-8"?>\n<TcPlcObject Version="1.1.0.1">\n${inner}\n</TcPlcObject>`;

export const declaration = (text) => `<Declaration><![CDATA[${text}]]></Declaration>`;
export const body = (text) => `<Implementation><ST><![CDATA[${text}]]></ST></Implementation>`;

export const pou = (name, heading, statements, members = '') =>
  object(`<POU Name="${name}">\n${declaration(heading)}\n${body(statements)}\n${members}</POU>`);

export const task = (microseconds, program) =>
  object(`<Task Name="PlcTask"><CycleTime>${microseconds}</CycleTime><Priority>20</Priority>
    <PouCall><Name>${program}</Name></PouCall></Task>`);

export function plcproj(name, files, libraries = [], settings = '') {
  const items = [
    ...files.map((file) => `<Compile Include="${file}"><SubType>Code</SubType></Compile>`),
    ...libraries.map(
      (each) =>
        `<PlaceholderReference Include="${each}"><Namespace>${each}</Namespace></PlaceholderReference>`,
    ),
  ];
  return `<Project><PropertyGroup><Name>${name}</Name>${settings}</PropertyGroup><ItemGroup>
${items.join('\n')}\n</ItemGroup></Project>`;
}
