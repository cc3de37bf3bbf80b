// Package cnf builds clauses over solver literals, with Tseitin definitions of
// conjunctions and disjunctions. It imports only the binding.
package cnf
