// Package explain holds ground temporal constraints against one model, and explains where each is violated.
package explain
