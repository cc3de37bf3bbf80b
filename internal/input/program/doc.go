// Package program holds a user's program: read by package source, rewritten by package rewrite, and
// analysed by package timing. It gives the program to controls.
package program
