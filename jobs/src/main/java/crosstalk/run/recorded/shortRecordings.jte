@import static crosstalk.fault.Words.*
@param BlockUse.Loss loss
!{var names = loss.blocks().tooShort();}
!{boolean one = names.size() == 1;}
${some(names)} ${one ? "has" : "have"} less usable data than one block of
${loss.blocks().seconds()} s, so ${one ? "its" : "their"} values of ${list(loss.quantities())} have
another bias than those of a whole block. They are written, but group does not test them. A shorter
--block-length lets ${one ? "it" : "them"} take part, and makes weak coupling harder to see.
