package interrupt

import "context"

type endingKey struct{}

// Ending marks a context as that of the process's last work. Freeing a large
// solver takes a tenth of the time that building it did, and can then be left out.
func Ending(ctx context.Context) context.Context { return context.WithValue(ctx, endingKey{}, true) }

// Ends reports whether the context is marked by [Ending].
func Ends(ctx context.Context) bool { return ctx.Value(endingKey{}) != nil }
