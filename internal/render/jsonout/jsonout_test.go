package jsonout

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"
	"testing"
)

func TestOnlyTwoLevelsHaveLines(t *testing.T) {
	var b strings.Builder
	err := Result(&b, func(w *Writer) error {
		w.Key("rows").Open('[')
		w.Open('[')
		w.Int(1)
		w.String("a")
		w.Close(']')
		if err := w.Value(map[string]any{"x": []any{}, "y": `\",]`, "z": nil}); err != nil {
			return err
		}
		w.Close(']')
		return w.Fields(map[string]any{"none": []int{}, "ratio": 0.5})
	})
	const want = `{
  "version": 1,
  "rows": [
    [1, "a"],
    {"x": [], "y": "\\\",]", "z": null}
  ],
  "none": [],
  "ratio": 0.5
}
`
	if err != nil || b.String() != want {
		t.Errorf("%v\n%s", err, &b)
	}
}

func TestCompactHasNoSpace(t *testing.T) {
	var b strings.Builder
	w := Compact(&b)
	if Compact(w) != w {
		t.Error("a writer was wrapped in another")
	}
	err := errors.Join(w.Value(map[string][]int{"a b": {1, 2}, "c": {}}), w.Flush())
	if err != nil || b.String() != `{"a b":[1,2],"c":[]}` {
		t.Errorf("%v: %s", err, &b)
	}
}

func TestStringsAreQuotedAsTheStandardLibraryDoes(t *testing.T) {
	for _, text := range []string{"", "E' → <&>", `"\`, "\x00\n\x7f", "bad \xff", "\ufffd", "\u2028\u2029", "😀"} {
		var want bytes.Buffer
		if err := newEncoder(&want).Encode(text); err != nil {
			t.Fatal(err)
		}
		got := AppendString([]byte(" "), text)
		if string(got)+"\n" != " "+want.String() || !json.Valid(got) {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

type fullDisk struct{ writes int }

func (d *fullDisk) Write([]byte) (int, error) {
	d.writes++
	return 0, errors.New("no room")
}

func TestAFailureIsRemembered(t *testing.T) {
	var disk fullDisk
	err := Result(&disk, func(w *Writer) error {
		for i := range bufferSize {
			w.Key("n").Int(i)
		}
		return nil
	})
	if err == nil || disk.writes != 1 {
		t.Errorf("%v after %d writes", err, disk.writes)
	}
}

func TestEachNodeOfATreeStartsALine(t *testing.T) {
	type node struct {
		Children []node `json:"children"`
		Tags     []int  `json:"tags,omitempty"`
	}
	leaf := node{[]node{}, []int{1, 2}}
	var out strings.Builder
	err := Result(&out, func(w *Writer) error {
		return w.Key("tree").Value(node{Children: []node{{[]node{leaf, leaf}, []int{3, 4}}, leaf}})
	})
	const want = `{
  "version": 1,
  "tree": {
    "children": [
      {"children": [
        {"children": [], "tags": [1, 2]},
        {"children": [], "tags": [1, 2]}], "tags": [3, 4]},
      {"children": [], "tags": [1, 2]}]
  }
}
`
	if out.String() != want || err != nil {
		t.Errorf("got %v and\n%s", err, &out)
	}
}
