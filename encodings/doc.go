// Package encodings embeds delingo's logic programs. It imports nothing of delingo.
package encodings
