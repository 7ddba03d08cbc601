// Names that the language allows, but that a tool which is often used with it does not. They stay, and get a warning.

/** Generated code that a tool will refuse. */
export interface Clash {
  readonly kind: 'name-clash';
  readonly message: string;
  /** Empty, since no line of the specification is wrong. */
  readonly lines: readonly number[];
}

/** Matches a whole name. The patterns are set apart by white space. */
export const anyOf = (patterns: string): RegExp => new RegExp(`^(${patterns.trim().replace(/\s+/g, '|')})$`);

/** Verilator 5.006 takes these for SystemVerilog's own even where they are escaped. */
const VERILATOR_ERRORS = anyOf('mailbox process semaphore super this');

/** As ports, these get its warning SYMRSVDWORD, which stops it too. */
const VERILATOR_WORDS =
  anyOf(`abort alignas alignof and and_eq asm atomic_(cancel|commit|noexcept) auto bit_vector bitand
  bitor bool break case catch cdecl char char(16|32)_t class compl complex concept const const_(cast|iterator) constexpr
  continue decltype default delete deque do double dynamic_cast else enum explicit export extern false far float for friend
  goto huge if import inline int interrupt iterator list long map module mutable namespace near new noexcept not not_eq
  nullptr operator or or_eq override pascal private protected public queue reference register requires restrict return
  sc_(clock|in|inout|out|signal) sensitive(_neg|_pos)? set short signed sizeof stack static static_(assert|cast) struct
  switch synchronized template thread_local throw transaction_safe(_dynamic)? true try type_info typedef typeid typename
  uint(8|16|32)_t union unsigned using vector virtual void volatile wchar_t while xor xor_eq`);

/** These pass its checks, but the class that it writes has such a member, or C++ such a word, and does not compile. */
const VERILATOR_MEMBERS =
  anyOf(`eval(_step|_end_step)? eventsPending final (hier|model)Name name nextTimeSlot rootp threads
  vlSymsp EOF NULL errno linux reinterpret_cast unix`);

/** The macros without arguments that Arduino.h brings on the Uno and the Mega: Arduino's own, */
const ARDUINO = String.raw`B[01]{1,8} BIN CHANGE DEC DEFAULT DEG_TO_RAD DISPLAY EULER EXTERNAL FALLING F_CPU (HALF_|TWO_)?PI
  HAVE_HWSERIAL\d HEX HIGH INPUT(_PULLUP)? INTERNAL(1V1|2V56)? LED_BUILTIN LOW [LM]SBFIRST NOT_(AN_INTERRUPT|A_PIN|A_PORT|ON_TIMER)
  NUM_(ANALOG_INPUTS|DIGITAL_PINS) OCT OUTPUT PIN_(A\d+|SPI_\w+|WIRE_\w+) RAD_TO_DEG RISING SERIAL(_\d[ENO]\d|_PORT_\w+)?
  SERIAL_[RT]X_BUFFER_SIZE TIMER\d[A-D] TIMER2 USB_EP_SIZE
  (Arduino|Binary|Character|HardwareSerial|Pins_Arduino|Print|Printable|Stream|String_class)_h`;

/** those of its C library, */
const LIBRARY = String.raw`AVR(_(STACK|STATUS|RAMPZ|EXTENDED)_\w+)? DTOSTR_\w+ (EE|FUSE|LOCK|PROG)MEM ISR_(BLOCK|NAKED|NOBLOCK)
  M_(E|PI(_[24])?|[12]_PI|2_SQRTPI|LN(2|10)|LOG(2|10)E|SQRT(1_)?2) PGM_(VOID_)?P (PRI|SCN)[Xdioux]((FAST|LEAST)?\d+|PTR)
  (U?INT(MAX|PTR|_(FAST|LEAST)\d+)|PTRDIFF|RANDOM|SIG_ATOMIC|WCHAR|WINT)_(MAX|MIN)
  (a?(cos|sin|tan)|atan2|(cos|sin|tan)h|cbrt|ceil|copysign|exp|fabs|fdim|floor|fma|fmax|fmin|fmod|frexp|hypot)f
  (isfinite|isinf|isnan|ldexp|log|log10|lrint|l?round|pow|signbit|square|trunc)f`;

/** and the chips' registers, bits and interrupts. */
const CHIP = String.raw`AC(BG|D|I|IC|IE|IS[01]|ME|O|SR) AD(ATE|C|C\d+D|C[HL]\d?|CSR[AB]|CW|EN|I[EF]|LAR|MUX|PS\d|SC|TS\d) AIN[01]D
  AS2 ASSR BLB(\d_MODE_\d|SET) BO(DSE?|RF) CAL[0-7] CLKP(CE|R|S\d) COM\d[A-C]\d CPHA CPOL CS[0-5][0-2] DD[A-L]?[0-7] DDR[A-L]
  DIDR\d DOR[\dD] E2(END|PAGESIZE) EE(AR(\d+|H|L)?|CR|DR\d?|MPE|PE|PM\d|RE|RIE) [EHL]FUSE_DEFAULT EI(CR[AB]|FR|MSK|ND0?) EXCLK
  EXTRF FE[0-3] FLASHEND FOC\d[A-C] FUSES FUSE_(BO(D|OT)\w+|CK\w+|DWEN|EESAVE|(JTAG|OCD|SPI)EN|MEMORY_SIZE|RSTDISBL|SUT\d|WDTON)
  GPIOR\d+ GTCCR IC(ES|F|IE|NC)\d ICR\d([HL]\d?)? IDRD INTF?[0-7] ISC\d\d IV(CE|SEL) JT(D|RF) LB_MODE_\d LOCKBITS(_DEFAULT)?
  MCU[CS]R MONDR MPCM\d MSTR MUX[0-5] OC(DR\d?|(F|IE)\d[A-C]) OCR\d([A-C]([HL]\d?|UB)?|[AB]?_\d) OSCCAL P[A-HJ-L][0-7]
  PC(ICR|IE\d|IF[\dR]|INT\d+|MSK\d) PG(ERS|WRT) (PIN|PORT)([A-HJ-L][0-7]?|[0-7]) PORF PR(ADC|R\d?|SPI|TIM\d|TWI|USART\d)
  PSR(ASY|SYNC) PUD RAM(END|PZ0?|START) REFS\d RWWS(B|RE) [RT]X(B8|C|CIE|EN)\d SE SELFPRGEN SIG(NATURE_\d|RD) SLEEP_MODE_\w+
  SM([0-2]|CR) SP(CR|DR\d?|E|H|I2X|I[EF]|L|M(CSR|EN|IE|_PAGESIZE)|R[01]|SR)? SR(E|EG(_[CHINSTVZ])?|L[0-2]|W\d\d) TCCR\d[A-C]
  TC(N2|R2[AB])UB TCNT\d([HL]\d?|_\d)? TI(FR|MSK)\d TO(IE|V)\d TSM TW(A\d|AM[\dR]|AR|BR\d?|CR|D[\dR]|E[AN]|GCE|IE|INT|PS\d|S[\dR])
  TW(ST[AO]|WC) U2X\d UBRR\d([HL]|_\d+)? UC(PHA\d|POL\d|SR\d[A-C]|SZ\d\d) UD(ORD\d|R\d(_\d)?|RI?E\d) UMSEL\d\d UP(E\d|M\d\d) USBS\d
  WCOL WD(CE|E|I[EF]|P\d|RF|TCSR) WGM\d\d XM(BK|CR[AB]|M\d) XRAM(END|SIZE) [XYZ][HL] [A-Z]\w+_vect(_num)?`;

const ARDUINO_MACROS = anyOf(`${ARDUINO} ${LIBRARY} ${CHIP}`);

function clashOver(names: readonly string[], tell: (listed: string) => string): Clash[] {
  const listed = names.map((name) => `'${name}'`).join(', ');
  return names.length > 0 ? [{ kind: 'name-clash', message: tell(listed), lines: [] }] : [];
}

/** For a file's header, which is where users of the library and the explorer learn of them. */
export const warningLines = (clashes: readonly Clash[]): string[] =>
  clashes.map(({ message }) => `Warning: ${message}.`);

export function verilatorClashes(module: string, ports: readonly string[]): Clash[] {
  return [
    ...clashOver(
      ports.filter((port) => port === module),
      (port) => `Verilator refuses a top module that has a port of its own name, ${port}; give the file another name`,
    ),
    ...clashOver(
      ports.filter((port) => VERILATOR_ERRORS.test(port)),
      (names) => `Verilator takes ${names} for SystemVerilog's own, and refuses such a port; rename the signal`,
    ),
    ...clashOver(
      ports.filter((port) => VERILATOR_WORDS.test(port)),
      (names) => `Verilator reserves ${names} for C++; rename the signal, or give Verilator -Wno-SYMRSVDWORD`,
    ),
    ...clashOver(
      ports.filter((port) => VERILATOR_MEMBERS.test(port) || port === `V${module}`),
      (names) => `Verilator writes C++ that does not compile for a port named ${names}; rename the signal`,
    ),
  ];
}

export function arduinoClashes(fields: readonly string[]): Clash[] {
  return clashOver(
    fields.filter((field) => ARDUINO_MACROS.test(field)),
    (names) => `Arduino.h makes a macro of ${names}, which breaks this header in a sketch; rename the signal`,
  );
}
