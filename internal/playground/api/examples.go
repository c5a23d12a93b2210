package api

import (
	"context"
	_ "embed"
	"encoding/json"
	"io/fs"
	"path"
	"strings"

	"github.com/munch-lang/munch/examples"
)

// An example is an entry of the menu. The first for each source is what the page opens with.
type example struct {
	Title  string `json:"title"`
	Group  string `json:"group"`
	Source string `json:"source"` // the field that holds its text
	Fields fields `json:"fields"`
	Files  fields `json:"files,omitempty"` // the fields that are read from examples.Workbench
}

// fields are named as in a link.
type fields map[string]string

//go:embed examples.json
var menu []byte

func listMenus(context.Context, question) (any, error) {
	var list []example
	err := json.Unmarshal(menu, &list)
	for _, e := range list {
		for field, name := range e.Files {
			e.Fields[field] = read(examples.Workbench, name)
		}
	}
	list = append(append(list, programs("Programs", "*.mc")...), programs("With mistakes", "broken/*.mc")...)
	return map[string]any{"examples": list, "choices": readingChoices}, err
}

func programs(group, pattern string) (list []example) {
	names, _ := fs.Glob(examples.Programs, pattern) // the pattern is a valid one
	for _, name := range names {
		list = append(list, example{Title: path.Base(name), Group: group, Source: "program", Fields: fields{
			"program": read(examples.Programs, name),
			"input":   read(examples.Programs, strings.TrimSuffix(name, ".mc")+".in"),
		}})
	}
	return list
}

// read returns a file that is part of the program, or "" if there is none.
func read(files fs.FS, name string) string {
	content, _ := fs.ReadFile(files, name)
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}
