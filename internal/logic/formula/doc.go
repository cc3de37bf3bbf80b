// Package formula holds dynamic and temporal formulas over finite traces: their hash-consed representation,
// negation normal form, printing, and evaluation by definition.
//
// Atoms are numbered slots, so one formula stands for every ground instance of
// the same shape.
package formula
