// Package session holds one control with its program and engine, and has the only horizon loop.
//
// A [Session] grounds a control step by step, and hands its formulas to the engine. The [Loop] goes through the
// horizons. Before each it asks the methods, listed in method.go, whether that horizon can be ruled out. For the
// others it gets a session from the owner of the controls: own.go for ours, and hosted.go for a host program's.
package session
