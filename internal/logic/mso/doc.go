// Package mso translates formulas into monadic second-order logic over finite words, and has the program MONA
// turn that into a DFA.
//
// The source is in MONA's m2l-str mode, where a first-order variable is a time
// point and a second-order variable a set of them. Each atom is a free set.
package mso
