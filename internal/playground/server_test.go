package playground

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

// ask posts a question as the page would, and returns the answer.
func ask(t *testing.T, route string, q question) string {
	t.Helper()
	body, err := json.Marshal(q)
	if err != nil {
		t.Fatal(err)
	}
	recorder := httptest.NewRecorder()
	newHandler("").ServeHTTP(recorder, httptest.NewRequest(http.MethodPost, "http://localhost/api/"+route, bytes.NewReader(body)))
	return recorder.Body.String()
}

func askFor[Answer any](t *testing.T, route string, q question) (answer Answer) {
	t.Helper()
	if err := json.Unmarshal([]byte(ask(t, route, q)), &answer); err != nil {
		t.Fatal(err)
	}
	return answer
}

// The handler is called directly, so no request here leaves the process.
func TestGuard(t *testing.T) {
	local := &net.TCPAddr{IP: net.ParseIP("192.0.2.7"), Port: 8642}
	for _, c := range []struct {
		request, headers string
		want             int
	}{
		{"GET 127.0.0.1:8642/", "", 200},
		{"GET localhost:9000/main.js", "", 200},
		{"GET [::1]:8642/", "", 200},
		{"GET 192.0.2.7:8642/", "", 200},
		{"GET lectern.test:8642/", "", 200},
		{"GET 192.0.2.8:8642/", "", 403},
		{"GET other.test:8642/", "", 403},
		{"GET localhost.other.test/", "", 403},
		{"POST localhost:8642/api/run", "Origin=http://localhost:8642 Sec-Fetch-Site=same-origin", 200},
		{"POST localhost:8642/api/run", "Origin=http://other.test", 403},
		{"POST localhost:8642/api/run", "Origin=http://localhost:3000", 403},
		{"POST localhost:8642/api/run", "Origin=null", 403},
		{"POST localhost:8642/api/run", "Sec-Fetch-Site=same-site", 403},
		{"POST localhost:8642/api/run", "Sec-Fetch-Site=cross-site Sec-Fetch-Dest=document", 403},
		{"GET localhost:8642/main.js", "Sec-Fetch-Site=cross-site Sec-Fetch-Dest=script", 403},
		{"GET localhost:8642/", "Sec-Fetch-Site=cross-site Sec-Fetch-Dest=document", 200},
		{"GET localhost/api/run", "", 404},
		{"GET localhost/parts/", "", 404},
		{"GET localhost/%2e%2e/server.go", "", 404},
		{"GET localhost/package.json", "", 404},
	} {
		method, url, _ := strings.Cut(c.request, " ")
		ctx := context.WithValue(t.Context(), http.LocalAddrContextKey, local)
		r := httptest.NewRequestWithContext(ctx, method, "http://"+url, strings.NewReader("{}"))
		for header := range strings.FieldsSeq(c.headers) {
			name, value, _ := strings.Cut(header, "=")
			r.Header.Set(name, value)
		}
		recorder := httptest.NewRecorder()
		newHandler("lectern.test").ServeHTTP(recorder, r)
		if recorder.Code != c.want || !strings.HasPrefix(recorder.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%s with %q: status %d, want %d; headers %v", c.request, c.headers, recorder.Code, c.want, recorder.Header())
		}
	}
}

func TestLimits(t *testing.T) {
	macros := "#define A0 1+\n"
	for i := range 18 {
		macros += fmt.Sprintf("#define A%d A%d A%[2]d\n", i+1, i)
	}
	for _, c := range []struct {
		route string
		q     question
		want  string
	}{
		{"check", question{Source: strings.Repeat(" ", maxText+1)}, "limit of 256 KiB"},
		{"run", question{Input: strings.Repeat(" ", maxRequest)}, "limit of 256 KiB"},
		{"check", question{Source: macros + "A18 1"}, "limit of 200000 tokens"},
		{"run", question{Source: "while (1);"}, "steps"},
		{"run", question{Source: `while (1) puts("again");`}, "output"},
		{"run", question{Source: "int a[100000000]; a[5] = 1;"}, "memory limit of 64"},
		{"run", question{Source: "int f(int n) { return f(n + 1) + n; } f(1)"}, "stack overflow"},
		{"tree", question{Source: strings.Repeat("1+", 5000) + "1"}, "draws up to 5000"},
		{"trace", question{Source: strings.Repeat("1+", 5000) + "1"}, "stops here"},
		{"tokens", question{Source: strings.Repeat("1+", 5000) + "1"}, "first 5000 rows"},
		{"regex/diagram", question{Source: "(a|b)*a(a|b){30}", Stage: "dfa"}, "limit of 10000 states"},
		{"regex/diagram", question{Source: "(a|b)*a(a|b){9}", Stage: "dfa"}, "draws up to"},
		{"regex/walk", question{Source: "a*", Input: strings.Repeat("a", 20_000)}, "limit on size"},
		{"grammar/parse", question{Source: "S -> a S | a", Method: "slr", Input: strings.Repeat("a", 400)}, "limit of 300 tokens"},
		{"grammar/parse", question{Source: "S -> a S b | a S c | d", Method: "backtrack", Input: strings.Repeat("a", 30)}, "playground’s limit of 2000 steps"},
	} {
		if got := ask(t, c.route, c.q); !strings.Contains(got, c.want) || strings.Contains(got, "--m") {
			t.Errorf("%s of %.40q: want %q and no flag in …%s", c.route, c.q.Source, c.want, got[max(0, len(got)-400):])
		}
	}
}

func TestWorkEndsWhenItsClientLeaves(t *testing.T) {
	started, ended := make(chan struct{}), make(chan error)
	server := httptest.NewServer(&api{workers: make(chan struct{}, 1), answer: func(ctx context.Context, _ question) (any, error) {
		close(started)
		<-ctx.Done()
		ended <- ctx.Err()
		return nil, ctx.Err()
	}})
	defer server.Close()
	ctx, leave := context.WithCancel(t.Context())
	go func() {
		<-started
		leave()
	}()
	request, _ := http.NewRequestWithContext(ctx, http.MethodPost, server.URL, strings.NewReader("{}\n"))
	if response, err := server.Client().Do(request); err == nil {
		response.Body.Close()
	}
	if err := <-ended; err.Error() != "context canceled" {
		t.Errorf("the work ended with %v", err)
	}
}

func TestServeStopsWithItsContext(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	done := make(chan error)
	go func() { done <- Serve(ctx, listener, "") }()
	response, err := http.Get("http://" + listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if page, _ := io.ReadAll(response.Body); !bytes.Contains(page, []byte("<title>Munch playground")) {
		t.Errorf("got %s", page)
	}
	if stop(); <-done != nil {
		t.Error("stopping was an error")
	}
}
