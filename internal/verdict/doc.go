// Package verdict holds ground temporal constraints against one model, and explains
// where each is violated. It may import session and what is below it.
package verdict
