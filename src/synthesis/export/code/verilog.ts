import type { Circuit } from '../../circuit/circuit.js';
import { boundsOf, type Element } from '../../spec/signals.js';
import { verilatorClashes, warningLines } from './clashes.js';
import {
  type Code,
  type CodeOptions,
  commented,
  fileOf,
  identifiersOf,
  literalOf,
  programOf,
  spelling,
} from './program.js';

/** Those of Verilog and SystemVerilog, and the few that simulators add. */
const KEYWORDS = `accept_on alias always always_comb always_ff always_latch and assert assign assume automatic before begin bind
  bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell chandle checker class clocking cmos config const
  constraint context continue cover covergroup coverpoint cross deassign default defparam design disable dist do edge else
  end endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface endmodule endpackage
  endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event eventually expect export extends
  extern final first_match for force foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff
  ifnone ignore_bins illegal_bins implements implies import incdir include initial inout input inside instance int integer
  interconnect interface intersect join join_any join_none large let liblist library local localparam logic longint
  macromodule matches medium modport module nand negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1
  null or output package packed parameter pmos posedge primitive priority program property protected pull0 pull1 pulldown
  pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime ref reg
  reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until
  s_until_with scalared sequence shortint shortreal showcancelled signed small soft solve specify specparam static string
  strong strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on table tagged task this throughout time
  timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union unique unique0 unsigned
  until until_with untyped use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard wire
  with within wone wor wreal xnor xor`;

/** An escaped identifier may hold more, but preprocessors would take quotes, slashes and backticks for their own. */
const mended = (name: string): string => name.replace(/[^\w.@'[\]<>=+-]/g, '_') || '_';

/**
 * The index of each value of an enumeration, by its name. One whose index differs between them has its variable's name
 * before it. A space ends each key, which keeps it apart from those of ports.
 */
function constantsOf(elements: readonly Element[]): Map<string, number> {
  const all = elements.flatMap(({ name, type }) =>
    type.kind === 'enumeration'
      ? type.names.map((value, index) => ({ owner: name.replace(/\[.*/, ''), value, index }))
      : [],
  );
  const last = new Map(all.map(({ value, index }) => [value, index]));
  const unclear = new Set(all.flatMap(({ value, index }) => (last.get(value) === index ? [] : [value])));
  return new Map(all.map(({ owner, value, index }) => [`${unclear.has(value) ? `${owner}_` : ''}${value} `, index]));
}

/** A module of Verilog-2001, with a clock and a synchronous reset. */
export function formatVerilog(circuit: Circuit, options: CodeOptions = {}): string {
  return writeVerilog(circuit, options).text;
}

export function writeVerilog(given: Circuit, options: CodeOptions): Code {
  const { circuit, name, buses, about, status, isTyped, ...program } = programOf(given, options);
  const { inputs, latches, gates, outputs } = circuit;
  const keywords = new Set(KEYWORDS.split(/\s+/));
  const escaped = (word: string): string => (/^[A-Za-z_]\w*$/.test(word) && !keywords.has(word) ? word : `\\${word} `);
  const sides = [inputs, outputs.map((output) => output.name)];
  const pins = sides.map((side) => new Set(side));
  const places = new Map<string, { port: string; bit: number; width: number; isSigned?: boolean }>();
  for (const [port, bits] of buses) {
    const isWhole = pins.some((side) => bits.every((pin) => side.has(pin))) && !pins.some((side) => side.has(port));
    if (isWhole) bits.forEach((pin, bit) => places.set(pin, { port, bit, width: bits.length }));
  }
  const elements = [...program.inputs, ...program.outputs].flatMap((variable) => variable.elements);
  for (const { name: port, type, bits } of elements.filter((element) => element.type.kind !== 'boolean'))
    bits.forEach((pin, bit) => places.set(pin, { port, bit, width: bits.length, isSigned: boundsOf(type)[0] < 0 }));
  const constants = constantsOf(elements);
  const portOf = (pin: string): string => places.get(pin)?.port ?? pin;
  // With a space at its end, each gives way to a signal of its name.
  const reports = new Map(
    status && [
      ['assumption_broken ', status.anyBroken],
      ['shield_safe ', status.safe],
    ],
  );
  const identifiers = identifiersOf(
    [...new Set(sides.flat().map(portOf)), ...reports.keys(), ...constants.keys()],
    // Each element of an array is a port of its own.
    (word) => mended(isTyped || reports.has(word) ? word.replace(/\[(\d+)\]/g, '_$1').trim() : word),
    (word) => word === 'clk' || word === 'rst',
  );
  const port = (pin: string): string => escaped(identifiers.get(portOf(pin))!);
  const wire = (pin: string): string => port(pin) + (places.has(pin) ? `[${places.get(pin)!.bit}]` : '');
  const ports = sides.flatMap((side, isOutput) =>
    side.flatMap((pin) => {
      const { bit = 0, width, isSigned } = places.get(pin) ?? {};
      return bit > 0
        ? []
        : [
            `${isOutput ? 'output' : 'input'} wire ${isSigned ? 'signed ' : ''}${width ? `[${width - 1}:0] ` : ''}${port(pin)}`,
          ];
    }),
  );
  let prefix = '';
  while ([...identifiers.values()].some((word) => new RegExp(`^${prefix}(state|gate)\\d+$`).test(word))) prefix += '_';
  const [state, gate] = ['state', 'gate'].map((word) => (index: number) => `${prefix}${word}${index}`);
  const text = spelling(circuit, {
    constants: ["1'b0", "1'b1"],
    input: (i) => wire(inputs[i]),
    latch: state,
    gate,
    not: (operand) => `~${operand}`,
  });
  const renamed = [...identifiers].flatMap(([signal, word]) =>
    signal === word || constants.has(signal) || reports.has(signal)
      ? []
      : [`The signal ${literalOf(signal)} is the port ${word}.`],
  );
  const reported = Array.from(reports.keys(), port);
  const clashes = verilatorClashes(mended(name), [
    'clk',
    'rst',
    ...new Set(sides.flat().map((pin) => identifiers.get(portOf(pin))!)),
    ...reported,
  ]);
  const file = fileOf([
    ...commented('//', [
      ...about,
      ...warningLines(clashes),
      '',
      'One step is one cycle of clk. The outputs follow the inputs within the cycle, and the state moves on the',
      'rising edge. rst is synchronous and active high: hold it for one edge before the first step.',
      ...(isTyped ? ['An input outside its type breaks an assumption.'] : []),
      ...(status
        ? [
            `Within the cycle, ${reported[0]} tells that this step breaks an assumption, and ${reported[1]} that`,
            'the guarantees can be kept from this step on.',
          ]
        : []),
      ...renamed,
    ]),
    `module ${escaped(mended(name))} (`,
    ['input wire clk', 'input wire rst', ...ports, ...reported.map((word) => `output wire ${word}`)]
      .map((line) => `  ${line}`)
      .join(',\n'),
    ');',
    ...Array.from(constants, ([key, index]) => `  localparam ${escaped(identifiers.get(key)!)} = ${index};`),
    ...latches.map((_, i) => `  reg ${state(i)} = 1'b0;`),
    ...gates.map(([a, b], i) => `  wire ${gate(i)} = ${text(a)} & ${text(b)};`),
    ...outputs.map((output) => `  assign ${wire(output.name)} = ${text(output.literal)};`),
    ...Array.from(reports, ([key, literal]) => `  assign ${port(key)} = ${text(literal)};`),
    ...(latches.length === 0
      ? []
      : [
          '  always @(posedge clk) begin',
          ...latches.map((next, i) => `    ${state(i)} <= rst ? 1'b0 : ${text(next)};`),
          '  end',
        ]),
    'endmodule',
  ]);
  return { text: file, clashes };
}
