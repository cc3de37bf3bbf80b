// Package drawing turns state graphs into DOT and SVG. It imports nothing of delingo.
//
// It lays the SVG out by itself, in layers from left to right, so that pictures
// need no Graphviz: that is a separate program, or megabytes of WebAssembly.
package drawing
