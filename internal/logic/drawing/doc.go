// Package drawing turns state graphs into DOT and SVG.
//
// It lays the SVG out by itself, in layers from left to right, so that pictures
// need no Graphviz: that is a separate program, or WebAssembly that goccy/go-graphviz
// loads at every start. docs/translate.md has what that costs.
package drawing
