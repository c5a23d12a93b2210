// Package web holds the playground's page: plain ES modules, with no build step.
//
// The page knows no theory. It asks a question about what the user has typed, and draws the answer.
//
//	main.js      the frame, which shows one of views/ at a time; those are made of parts/
//	work.js      all that the user has typed and chosen, as named strings
//	address.js   keeps that in the address and the history, and drafts.js in the browser's storage
//	api.js       asks the server, or on the static site engine.js, which runs worker.js
//	editor/      the editor
package web

import "embed"

// Files are the page and all that it loads.
//
//go:embed index.html icon.svg *.js css editor parts views
var Files embed.FS

// Policy is the core of the content security policy. The page may load its own files and talk to its own host.
// It may not turn text into markup or code. Whoever serves the page adds what may run.
const Policy = "default-src 'none'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; "
