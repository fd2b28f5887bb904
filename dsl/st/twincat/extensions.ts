/** Of the files that hold a POU, a type, a global variable list, an interface or a task. */
export const TWINCAT_EXTENSIONS = ['.tcpou', '.tcdut', '.tcgvl', '.tcio', '.tctto', '.tctleo'];
