% The grammar of &del for plain clingo, which needs it to reify constraints for afw.lp.

#theory del {
    formula {
        &   : 70, unary;
        -   : 70, unary;
        ~   : 50, unary;
        &   : 46, binary, left;
        |   : 44, binary, left;
        ?   : 40, unary;
        ^   : 35, binary, left;
        *   : 30, unary;
        +   : 20, binary, left;
        ;;  : 10, binary, left;
        ->  :  0, binary, right;
        .>? :  0, binary, right;
        .>* :  0, binary, right
    };
    &del/0 : formula, body
}.
