package playground

import (
	"bytes"
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/munch-lang/munch/internal/playground/api"
)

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
		{"GET localhost/web.go", "", 404},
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
		if recorder.Code != c.want ||
			!strings.HasPrefix(recorder.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%s with %q: status %d, want %d; headers %v", c.request, c.headers, recorder.Code, c.want,
				recorder.Header())
		}
	}
}

func TestRequestsThatAreNoQuestions(t *testing.T) {
	for _, c := range []struct {
		route, body string
		want        int
	}{
		{"nothing", "{}", 404},
		{"check", "{", 400},
		{"check", `{"source":"` + strings.Repeat(" ", api.MaxRequest) + `"}`, 413},
	} {
		recorder := httptest.NewRecorder()
		request := httptest.NewRequest(http.MethodPost, "http://localhost/api/"+c.route, strings.NewReader(c.body))
		newHandler("").ServeHTTP(recorder, request)
		if recorder.Code != c.want || !strings.Contains(recorder.Body.String(), `"tone":"bad"`) {
			t.Errorf("%s: status %d, want %d; %s", c.route, recorder.Code, c.want, recorder.Body)
		}
	}
}

func TestWorkEndsWhenItsClientLeaves(t *testing.T) {
	started, ended := make(chan struct{}), make(chan error)
	answer := func(ctx context.Context, _ string, _ []byte, _ func([]byte)) ([]byte, error) {
		close(started)
		<-ctx.Done()
		ended <- ctx.Err()
		return nil, ctx.Err()
	}
	server := httptest.NewServer(&questions{answer, make(chan struct{}, 1)})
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
