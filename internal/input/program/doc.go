// Package program reads users' files into clingo's syntax trees, tells the kinds of program apart, and rewrites
// what clingo alone would not understand.
package program
