version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - misspell
    - nolintlint
    - revive
    - unconvert
    - usestdlibvars
    - wastedassign
  settings:
    # Data goes one way, and imports go the other: source, lexer, ast, parser, sema, the back end.
    depguard:
      rules:
        source:
          files: ["${base-path}/source/**", "!$test"]
          deny:
            - {pkg: github.com/munch-lang/munch, desc: source is the first stage}
        lexer:
          files: ["${base-path}/lexer/**", "${base-path}/ast/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/munch-lang/munch/source
            - github.com/munch-lang/munch/lexer
            - github.com/munch-lang/munch/internal/message/wording
            - github.com/munch-lang/munch/internal/semantics/arith
            - github.com/munch-lang/munch/internal/render/jsonout
          deny:
            - {pkg: github.com/munch-lang/munch, desc: the scanner and the tree come before the parser}
        parser:
          files: ["${base-path}/parser/**", "${base-path}/internal/syntax/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/munch-lang/munch/source
            - github.com/munch-lang/munch/lexer
            - github.com/munch-lang/munch/ast
            - github.com/munch-lang/munch/internal/arena
            - github.com/munch-lang/munch/internal/syntax
            - github.com/munch-lang/munch/internal/message/wording
          deny:
            - {pkg: github.com/munch-lang/munch, desc: syntax knows no later stage, and repair not the parser}
        sema:
          files: ["${base-path}/sema/**", "${base-path}/internal/semantics/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/munch-lang/munch/source
            - github.com/munch-lang/munch/lexer
            - github.com/munch-lang/munch/ast
            - github.com/munch-lang/munch/internal/arena
            - github.com/munch-lang/munch/internal/semantics
            - github.com/munch-lang/munch/internal/message
          deny:
            - {pkg: github.com/munch-lang/munch, desc: the checker needs only the tree}
        workbench:
          files: ["${base-path}/internal/workbench/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/munch-lang/munch/source
            - github.com/munch-lang/munch/internal/workbench
            - github.com/munch-lang/munch/internal/limit
            - github.com/munch-lang/munch/internal/message
            - github.com/munch-lang/munch/internal/render
          deny:
            - {pkg: github.com/munch-lang/munch, desc: the workbench knows nothing of the language}
        language:
          files: ["${base-path}/internal/language/**", "!$test"]
          list-mode: lax
          allow:
            - github.com/munch-lang/munch/source
            - github.com/munch-lang/munch/internal/language
            - github.com/munch-lang/munch/internal/workbench
            - github.com/munch-lang/munch/internal/limit
            - github.com/munch-lang/munch/internal/message
            - github.com/munch-lang/munch/internal/render
          deny:
            - {pkg: github.com/munch-lang/munch, desc: other people's languages know nothing of Munch's own}
        shared:
          files:
            - "${base-path}/internal/limit/**"
            - "${base-path}/internal/message/**"
            - "${base-path}/internal/render/**"
            - "!$test"
          list-mode: lax
          allow:
            - github.com/munch-lang/munch/source
            - github.com/munch-lang/munch/internal/limit
            - github.com/munch-lang/munch/internal/message
            - github.com/munch-lang/munch/internal/render
          deny:
            - {pkg: github.com/munch-lang/munch, desc: these serve every stage and know none}
        askers:
          files:
            - "$all"
            - "!$test"
            - "!${base-path}/cmd/**"
            - "!${base-path}/internal/cli/**"
            - "!${base-path}/internal/testkit/**"
            - "!${base-path}/internal/playground/**"
            - "!${base-path}/internal/lsp/**"
          deny:
            - {pkg: github.com/munch-lang/munch/internal/cli, desc: a library does not know who is asking}
            - {pkg: github.com/munch-lang/munch/internal/playground, desc: a library does not know who is asking}
            - {pkg: github.com/munch-lang/munch/internal/lsp, desc: a library does not know who is asking}
            - {pkg: github.com/munch-lang/munch/internal/testkit, desc: it is for tests}
            - {pkg: net/http, desc: only the playground serves}
        terminal:
          files: ["$all", "!${base-path}/internal/cli/**"]
          deny:
            - {pkg: github.com/urfave/cli, desc: use internal/cli}
            - {pkg: github.com/fatih/color, desc: use internal/cli}
    errcheck:
      # A buffered writer remembers its first failure, and Flush returns it.
      exclude-functions:
        - (*bufio.Writer).Write
        - (*bufio.Writer).WriteByte
        - (*bufio.Writer).WriteRune
        - (*bufio.Writer).WriteString
    misspell:
      # Misspelt on purpose, to test the suggestions.
      ignore-rules:
        - retrun
  exclusions:
    presets:
      - std-error-handling
    paths:
      - node_modules

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

run:
  allow-parallel-runners: true
