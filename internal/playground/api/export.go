package api

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/munch-lang/munch/internal/render/jsonout"
)

// An offer says that a block can be written as a file. To take it up, the page asks the same
// question again, with the offer's number and a format. The writing is the commands' own.
type offer struct {
	Block   int      `json:"block"`
	Name    string   `json:"name"` // of the file
	Formats []string `json:"formats"`

	writers map[string]writer
}

type writer func(w io.Writer, format string) error

// offering returns the block with more formats, or with another writer for some that it has.
// The names of the formats are parted by spaces.
func (b block) offering(name, formats string, write writer) block {
	if b.Offer == nil {
		b.Offer = &offer{writers: map[string]writer{}}
	}
	b.Offer.Name = name
	for format := range strings.FieldsSeq(formats) {
		if !slices.Contains(b.Offer.Formats, format) {
			b.Offer.Formats = append(b.Offer.Formats, format)
		}
		b.Offer.writers[format] = write
	}
	return b
}

// only makes a writer of a function that knows one format.
func only(write func(io.Writer) error) writer {
	return func(w io.Writer, _ string) error { return write(w) }
}

// asJSON writes the fields of a result as a command does.
func asJSON(result func() any) writer {
	return func(w io.Writer, _ string) error { return jsonout.Write(w, result()) }
}

// numberOffers numbers the offers in an answer, and returns them.
func numberOffers(answer any) (offers []*offer) {
	var visit func([]block)
	visit = func(list []block) {
		for _, b := range list {
			if b.Offer != nil {
				b.Offer.Block, offers = len(offers), append(offers, b.Offer)
			}
			visit(b.Beside)
		}
	}
	if r, ok := answer.(interface{ allBlocks() []block }); ok {
		visit(r.allBlocks())
	}
	return offers
}

// A file is the answer to a question with a format. Its blocks are warnings.
type file struct {
	report
	Content string `json:"file"`
}

func (o *offer) file(format string) (any, error) {
	write, ok := o.writers[format]
	if !ok {
		return nil, fmt.Errorf("this cannot be written as %q", format)
	}
	var text boundedText
	err := write(&text, format)
	return file{Content: text.content.String()}, err
}

type boundedText struct{ content strings.Builder }

func (b *boundedText) Write(p []byte) (int, error) {
	if b.content.Len()+len(p) > maxAnswer {
		return 0, errTooLarge
	}
	return b.content.Write(p)
}
