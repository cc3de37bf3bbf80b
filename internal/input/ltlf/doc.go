// Package ltlf reads a plain LTLf formula, in the spellings of BLACK, aaltaf, Spot, Lydia and LTLf2DFA.
//
// The text is cut into tokens, then those that the tools read differently are
// settled by what else the text has, and then the tokens are parsed. None of
// these steps recurses, since generated files open thousands of parentheses at once.
package ltlf
