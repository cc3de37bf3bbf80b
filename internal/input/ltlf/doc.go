// Package ltlf reads a plain LTLf formula, in the spellings of BLACK, aaltaf, Spot, Lydia and LTLf2DFA,
// or a plain LDLf formula, in those of Lydia and flloat.
//
// The text is cut into tokens, then those that the tools read differently are
// settled by what else the text has, and then the tokens are parsed. For LTLf none of
// these steps recurses, since generated files open thousands of parentheses at once.
package ltlf
