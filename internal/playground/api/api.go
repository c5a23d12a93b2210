// Package api answers the questions of the playground's page, with the packages that the commands use.
//
// A question and its answer are JSON. How they travel is not this package's concern: the server posts
// them, and the static site hands them to a Web Worker. So nothing here may import net/http, which is large.
//
// Most answers are a list of blocks (answer.go): paragraphs, tables, trees and figures, which the page
// only draws. A block may offer to be written as a file (export.go). Nothing is kept between
// questions, and limits.go says how much one may cost.
package api

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/munch-lang/munch/internal/workbench/grammar/view"
)

// A question is what the page asks. Each route reads the fields that it needs.
type question struct {
	Source string `json:"source"` // a program, a grammar, a regular expression or a topic of the help
	Input  string `json:"input"`  // what that works on: the program's input, a sentence, some symbols or a text

	Live  bool `json:"live"`  // tell the output as it is written
	Waits bool `json:"waits"` // end the run where it needs more input

	Types    bool `json:"types"`
	Concrete bool `json:"concrete"`
	Panic    bool `json:"panic"`
	Node     int  `json:"node"`

	Notation string `json:"notation"`
	Spacing  string `json:"spacing"`
	Comments string `json:"comments"`
	Start    string `json:"start"`
	Empty    string `json:"empty"`
	Verbatim bool   `json:"verbatim"`
	Method   string `json:"method"`
	Recover  bool   `json:"recover"`
	Language string `json:"language"`

	Scanner string `json:"scanner"` // token rules for the grammar, whose sample is the input
	Seed    uint64 `json:"seed"`

	Rules  bool   `json:"rules"`
	Theory bool   `json:"theory"`
	Stage  string `json:"stage"`

	// With a format, the answer is one of its blocks as a file.
	Format string `json:"format"`
	Block  int    `json:"block"`

	tell func(news []byte)
}

// A route answers one kind of question. An error is shown in place of the answer.
type route func(context.Context, question) (any, error)

// on makes a route of two steps: one reads the texts of the question, and the other answers about what was read.
func on[T any](
	read func(context.Context, question) (T, error), answer func(context.Context, T, question) (any, error),
) route {
	return func(ctx context.Context, q question) (any, error) {
		subject, err := read(ctx, q)
		if err != nil {
			return nil, err
		}
		return answer(ctx, subject, q)
	}
}

func routes() map[string]route {
	return map[string]route{
		"examples": listMenus,
		"help":     showHelp,

		"check":   on(readProgram, checkProgram),
		"tokens":  on(readProgram, listTokens),
		"tree":    on(readTree, drawTree),
		"outline": on(readTree, listOutline),
		"part":    on(readTree, drawPart),
		"symbols": on(readProgram, listSymbols),
		"ir":      on(readProgram, listCode),
		"run":     on(readProgram, runProgram),
		"trace":   on(readProgram, traceParser),

		"grammar/check":       checkGrammar,
		"grammar/productions": listProductions,
		"grammar/sets":        on(readJob, showSets),
		"grammar/classes":     showing(view.Classify, showClasses),
		"grammar/table":       showing(buildTable, showTable),
		"grammar/states":      showing(listStates, showAutomaton),
		"grammar/items":       showing(view.NFA, showAutomaton),
		"grammar/merges":      showing(view.Merges, showMerges),
		"grammar/parse":       on(readJob, parseSentence),
		"grammar/sentences":   showing(view.Sentences, showSentences),
		"grammar/ambiguity":   showing(view.Ambiguity, showAmbiguity),
		"grammar/transform":   on(readJob, showTransformations),
		"grammar/diagrams":    on(readJob, showDiagrams),
		"grammar/generate":    on(readJob, showParser),

		"language/check":    checkLanguage,
		"language/tokens":   on(readSample, listSampleTokens),
		"language/tree":     on(readSampleTree, drawTree),
		"language/outline":  on(readSampleTree, listOutline),
		"language/part":     on(readSampleTree, drawPart),
		"language/random":   on(readSample, writeRandom),
		"language/generate": on(readSample, writeFrontEnd),

		"regex/check":   checkRegex,
		"regex/table":   regexTable,
		"regex/diagram": regexDiagram,
		"regex/walk":    walkRegex,
	}
}

// The errors of a request that is no question. Their texts are for the user.
var (
	ErrNoRoute  = errors.New("there is no such route")
	ErrNotJSON  = errors.New("the request is not the JSON that this route takes")
	ErrLongText = errors.New("this text passes the playground’s limit of 256 KiB; the munch command takes more")
)

// Answer answers a question, or says why it cannot. It returns an error only for a request that is no question.
// Meanwhile it may tell some news, each item a line of JSON.
func Answer(ctx context.Context, route string, request []byte, tell func([]byte)) ([]byte, error) {
	answer, ok := routes()[route]
	if !ok {
		return nil, ErrNoRoute
	}
	if len(request) > MaxRequest {
		return nil, ErrLongText
	}
	q := question{tell: tell}
	if err := json.Unmarshal(request, &q); err != nil {
		return nil, ErrNotJSON
	}
	if max(len(q.Source), len(q.Input), len(q.Scanner)) > maxText {
		return nil, ErrLongText
	}
	body, err := work(ctx, answer, q)
	if err != nil {
		return Refusal(err), nil
	}
	return body, nil
}

func work(ctx context.Context, r route, q question) ([]byte, error) {
	answer, err := r(ctx, q)
	if err != nil {
		return nil, err
	}
	_, isFile := answer.(file)
	if offers := numberOffers(answer); q.Format != "" && !isFile {
		if q.Block < 0 || q.Block >= len(offers) {
			return nil, fmt.Errorf("the answer has no block %d", q.Block)
		}
		if answer, err = offers[q.Block].file(q.Format); err != nil {
			return nil, err
		}
	}
	body, err := json.Marshal(answer)
	if len(body) > maxAnswer {
		return nil, errTooLarge
	}
	return body, err
}

// Refusal returns the answer that shows an error.
func Refusal(err error) []byte {
	body, _ := json.Marshal(blocks(failure(err))) // it is only text
	return body
}
