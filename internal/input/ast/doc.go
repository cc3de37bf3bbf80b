// Package ast reads atoms and formulas off clingo's syntax trees, and builds new nodes from text.
package ast
