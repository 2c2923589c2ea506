C     The IG_ entry points from fixed form, with Cray pointers.
      PROGRAM FIXED
      INCLUDE 'egads.inc'
      INTEGER*8 CNTX, SOLID, TESS, LOADED, GEOM, XFORM, SIDE, COPY
      INTEGER*8 KIDS(*), FACES(*)
      INTEGER INTS(*), SENSES(*), PTYPE(*), PINDEX(*), TRIS(3,*)
      INTEGER TRIC(3,*), IDUMMY(1), IDS(2)
      REAL*8 REALS(*), XYZ(3,*), UV(2,*)
      REAL*8 DATA(6), PARAMS(3), PROPS(14), LIMITS(4), ROWS(12)
      REAL*8 BACK(12), AREA
      POINTER (PKIDS, KIDS), (PFACES, FACES), (PINTS, INTS)
      POINTER (PREALS, REALS), (PSENSE, SENSES), (PXYZ, XYZ)
      POINTER (PUV, UV), (PPTYPE, PTYPE), (PPINDX, PINDEX)
      POINTER (PTRIS, TRIS), (PTRIC, TRIC)
      CHARACTER*80 TEXT
      CHARACTER*12 NAME
      CHARACTER*4 SHORT
      DATA DATA /0D0, 0D0, 0D0, 1D0, 2D0, 3D0/
      DATA PARAMS /0.5D0, 0.01D0, 15D0/, IDS /4, 5/
      DATA ROWS /2D0, 4*0D0, 2D0, 4*0D0, 2D0, 7D0/

      CALL IG_REVISION(MAJOR, MINOR, TEXT)
      CALL CHECK(MINOR .EQ. 24 .AND. INDEX(TEXT, 'Loftsman') .GT. 0, 1)
      CALL OK(IG_OPEN(CNTX), 2)
      CALL CHECK(IG_SETOUTLEVEL(CNTX, 0) .EQ. 1, 3)
      CALL OK(IG_MAKESOLIDBODY(CNTX, BOX, DATA, SOLID), 4)
      CALL OK(IG_MAKETRANSFORM(CNTX, ROWS, XFORM), 5)
      CALL OK(IG_GETTRANSFORM(XFORM, BACK), 6)
      CALL CHECK(BACK(12) .EQ. 7D0, 7)
      CALL OK(IG_COPYOBJECT(SOLID, XFORM, COPY), 8)
      CALL OK(IG_GETMASSPROPERTIES(COPY, PROPS), 9)
      CALL CHECK(ABS(PROPS(1) - 48D0) + ABS(PROPS(5) - 10D0)
     &           .LT. 1D-11, 10)

C     A list that is freed through its pointer.
      CALL OK(IG_GETBODYTOPOS(SOLID, NULL, FACE, N, PFACES), 11)
      CALL CHECK(N .EQ. 6, 12)
      SIDE = FACES(5)
      CALL IG_FREE(PFACES)
      CALL CHECK(PFACES .EQ. 0, 13)
      CALL CHECK(IG_INDEXBODYTOPO(SOLID, SIDE) .EQ. 5, 14)

C     Strings lose their trailing blanks, and come back cut or padded.
      NAME = 'label'
      CALL OK(IG_ATTRIBUTEADD(SOLID, NAME, ATTRSTRING, 0, IDUMMY,
     &                        DATA, 'two words  '), 15)
      CALL OK(IG_ATTRIBUTEADD(SOLID, 'ids', ATTRINT, 2, IDS, DATA,
     &                        ' '), 16)
      CALL OK(IG_SAVEMODEL(SOLID, 'box.egads   '), 17)
      CALL OK(IG_LOADMODEL(CNTX, 0, 'box.egads', LOADED), 18)
      CALL OK(IG_GETTOPOLOGY(LOADED, GEOM, ICLASS, ITYPE, LIMITS, N,
     &                       PKIDS, PSENSE), 19)
      CALL CHECK(ICLASS .EQ. MODEL .AND. N .EQ. 1, 20)
      COPY = KIDS(1)
      CALL IG_FREE(PKIDS)
      CALL OK(IG_ATTRIBUTERET(COPY, NAME, ITYPE, N, PINTS, PREALS,
     &                        TEXT), 21)
      CALL CHECK(TEXT .EQ. 'two words' .AND. N .EQ. 9, 22)
      CALL OK(IG_ATTRIBUTERET(COPY, NAME, ITYPE, N, PINTS, PREALS,
     &                        SHORT), 23)
      CALL CHECK(SHORT .EQ. 'two ', 24)
      CALL OK(IG_ATTRIBUTEGET(COPY, 2, NAME, ITYPE, N, PINTS, PREALS,
     &                        TEXT), 25)
      CALL CHECK(NAME .EQ. 'ids' .AND. INTS(2) .EQ. 5, 26)
      CALL OK(IG_ATTRIBUTEDEL(COPY, ' '), 27)
      CALL OK(IG_ATTRIBUTENUM(COPY, N), 28)
      CALL CHECK(N .EQ. 0, 29)

C     The triangles of the top cover it, counterclockwise from above.
      CALL OK(IG_MAKETESSBODY(SOLID, PARAMS, TESS), 30)
      CALL OK(IG_GETTESSFACE(TESS, 6, N, PXYZ, PUV, PPTYPE, PPINDX,
     &                       NTRI, PTRIS, PTRIC), 31)
      AREA = 0D0
      DO 10 M = 1, NTRI
         I = TRIS(1,M)
         J = TRIS(2,M)
         K = TRIS(3,M)
         AREA = AREA + (XYZ(1,J) - XYZ(1,I)) * (XYZ(2,K) - XYZ(2,I))
     &               - (XYZ(2,J) - XYZ(2,I)) * (XYZ(1,K) - XYZ(1,I))
   10 CONTINUE
      CALL CHECK(ABS(AREA / 2D0 - 2D0) .LT. 1D-12, 32)

C     A failure gives its code, and 0 for the result.
      CALL CHECK(IG_MAKETESSBODY(SIDE, PARAMS, TESS) .EQ. -20, 33)
      CALL CHECK(TESS .EQ. NULL, 34)
      CALL OK(IG_CALLOC(3, 8, PREALS), 35)
      REALS(3) = 1D0
      CALL OK(IG_REALL(PREALS, 800), 36)
      CALL CHECK(REALS(2) .EQ. 0D0 .AND. REALS(3) .EQ. 1D0, 37)
      CALL IG_FREE(PREALS)
      CALL CHECK(IG_ALLOC(-1, PREALS) .EQ. -4, 38)
      CALL OK(IG_CLOSE(CNTX), 39)
      END

      SUBROUTINE OK(ICODE, NUMBER)
      CALL CHECK(ICODE .EQ. 0, NUMBER)
      END

      SUBROUTINE CHECK(HOLDS, NUMBER)
      LOGICAL HOLDS
      IF (HOLDS) RETURN
      WRITE (*,*) 'Failed: check', NUMBER
      STOP 1
      END
