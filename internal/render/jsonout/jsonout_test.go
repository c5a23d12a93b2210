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
	w := New(&b)
	w.WriteString(`{"rows":[`)
	w.Raw([]byte(`[1, "a"]`))
	w.WriteByte(',')
	err := NewEncoder(w).Encode(map[string]any{"x": []any{}, "y": `\",]`, "z": nil})
	w.WriteString(`],"none":[],"ratio":0.5}`)
	err = errors.Join(err, w.Flush())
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

func TestAPieceMayEndAnywhere(t *testing.T) {
	const text = `{"a\\":[{"b":"\",[","c":[[],{}]}]}`
	var whole, cut strings.Builder
	if err := Write(&whole, json.RawMessage(text)); err != nil {
		t.Fatal(err)
	}
	w := New(&cut)
	for i := range len(text) {
		if err := errors.Join(w.WriteByte(text[i]), w.Flush()); err != nil {
			t.Fatal(err)
		}
	}
	if cut.String() != whole.String() || !strings.Contains(cut.String(), `{"b": "\",[", "c": [[], {}]}`) {
		t.Errorf("got %s and %s", &cut, &whole)
	}
}

func TestStringsAreQuotedAsTheStandardLibraryDoes(t *testing.T) {
	for _, text := range []string{"", "E' → <&>", `"\`, "\x00\n\x7f", "bad \xff", "\ufffd", "\u2028\u2029", "😀"} {
		var want bytes.Buffer
		if err := NewEncoder(&want).Encode(text); err != nil {
			t.Fatal(err)
		}
		got := Quote(text)
		if got+"\n" != want.String() || !json.Valid([]byte(got)) {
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
	w := New(&disk)
	w.WriteString(`{"n":0` + strings.Repeat(`,"n":0`, 100_000) + "}")
	err := w.Flush()
	if err == nil || disk.writes != 1 {
		t.Errorf("%v after %d writes", err, disk.writes)
	}
}

func TestEachNodeOfATreeStartsALine(t *testing.T) {
	type node struct {
		Children []node         `json:"children"`
		Tags     map[string]int `json:"tags,omitempty"`
	}
	leaf := node{[]node{}, map[string]int{"a": 1, "b": 2}}
	var out strings.Builder
	err := WriteTree(&out, func(w Writer) error {
		return NewEncoder(w).Encode(node{Children: []node{{[]node{leaf, leaf}, map[string]int{"c": 3}}, leaf}})
	})
	const want = `{
  "version": 1,
  "tree": {
    "children": [
      {"children": [
        {"children": [], "tags": {"a": 1, "b": 2}},
        {"children": [], "tags": {"a": 1, "b": 2}}], "tags": {"c": 3}},
      {"children": [], "tags": {"a": 1, "b": 2}}]
  }
}
`
	if out.String() != want || err != nil {
		t.Errorf("got %v and\n%s", err, &out)
	}
}
