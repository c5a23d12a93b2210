package cli

import (
	"iter"

	"github.com/munch-lang/munch/internal/render/jsonout"
)

// WriteJSON writes a result that has the fields of a struct or a map.
func WriteJSON(result any) error {
	return jsonout.Result(Out, func(w *jsonout.Writer) error { return w.Fields(result) })
}

// WriteJSONList writes a result whose one field is a list, an item at a time.
func WriteJSONList[T any](name string, items iter.Seq[T]) error {
	return jsonout.Result(Out, func(w *jsonout.Writer) error {
		w.Key(name).Open('[')
		for item := range items {
			if err := w.Value(item); err != nil {
				return err
			}
		}
		w.Close(']')
		return nil
	})
}
