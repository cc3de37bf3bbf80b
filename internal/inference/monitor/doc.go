// Package monitor gives DFAs to the formulas that a program requires, and pairs them with its state variables.
//
// A monitor may have any of the requirements, or any conjunct of one, since a model meets them all. So how they
// are joined and split decides only how much is learnt.
package monitor
