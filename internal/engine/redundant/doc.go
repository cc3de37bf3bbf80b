// Package redundant turns what package inference finds into clauses that change no model, and make the search
// shorter.
package redundant
