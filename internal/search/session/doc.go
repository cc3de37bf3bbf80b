// Package session holds one control with its program and engine, and has the only horizon loop.
package session
