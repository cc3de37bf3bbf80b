// Package cnf builds clauses over solver literals, with Tseitin definitions of conjunctions and disjunctions.
package cnf
