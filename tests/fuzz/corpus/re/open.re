(?open)[^x]*'a b'.
