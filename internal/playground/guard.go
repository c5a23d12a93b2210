package playground

import (
	"net"
	"net/http"
	"net/url"
	"strings"

	"github.com/munch-lang/munch/internal/playground/web"
)

const contentSecurityPolicy = web.Policy + "script-src 'self'; frame-ancestors 'none'; trusted-types 'none'"

// guard keeps other sites, open in the user's browser, from using the server.
func guard(next http.Handler, host string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentSecurityPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Cross-Origin-Resource-Policy", "same-origin")
		header.Set("Referrer-Policy", "same-origin")
		header.Set("Cache-Control", "no-cache")
		switch {
		case !namesThisServer(r, host):
			http.Error(w, "This playground does not answer to that host name. "+
				"Use the address that munch serve printed.", http.StatusForbidden)
		case isFromElsewhere(r):
			http.Error(w, "This playground answers its own page only.", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// namesThisServer stops a site that points a name of its own at this machine, to pass for the same origin.
// The port is not compared, since a tunnel may change it.
func namesThisServer(r *http.Request, host string) bool {
	name := (&url.URL{Host: r.Host}).Hostname()
	if strings.EqualFold(name, "localhost") || host != "" && strings.EqualFold(name, host) {
		return true
	}
	ip := net.ParseIP(name)
	local, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return ip.IsLoopback() || local != nil && ip.Equal(local.IP)
}

// isFromElsewhere lets another site link to the page, as course notes do, and nothing more.
func isFromElsewhere(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" && origin != "http://"+r.Host && origin != "https://"+r.Host {
		return true
	}
	site := r.Header.Get("Sec-Fetch-Site")
	isLink := r.Method == http.MethodGet && r.Header.Get("Sec-Fetch-Dest") == "document"
	return site != "" && site != "same-origin" && site != "none" && !isLink
}
